//! On a serial line, a reply to a read does not name its register. A late or doubled reply could
//! therefore pass for the answer to the next request. This keeps track of when that is possible.

use std::time::Duration;

use crate::protocol::modbus::{Reply, Request};

/// After a time-out the device is left alone for this long, so that a late reply comes and goes.
pub const DRAIN_TIME: Duration = Duration::from_millis(150);

/// A reply that may be stale, and is being checked by asking again.
struct Doubt {
    request: Request,
    reply: Reply,
    times_asked_again: usize,
}

/// The stale replies that one device could still send.
#[derive(Default)]
pub struct StaleReplies {
    /// No request is sent before this time.
    pub quiet_until: Duration,
    /// The last exchange that was believed. Its reply may come a second time.
    last_believed: Option<(Request, Reply)>,
    /// The longest of the recent round trips.
    round_trip: Duration,
    /// Their replies may still come. With two of them every reply is in doubt, so two are enough.
    unanswered: Vec<Request>,
    doubt: Option<Doubt>,
}

impl StaleReplies {
    pub fn note_unanswered(&mut self, request: &Request) {
        if self.unanswered.len() < 2 && !self.unanswered.contains(request) {
            self.unanswered.push(request.clone());
        }
    }

    /// Whether `reply` is certain to answer `request`. If not, the request has to be sent again
    /// after [`Self::quiet_until`], by when the true reply has passed.
    pub fn believe(
        &mut self,
        request: &Request,
        reply: &Reply,
        sent: Duration,
        now: Duration,
    ) -> bool {
        let may_be_late = self.unanswered.iter().any(|earlier| earlier != request);
        let may_be_doubled = self
            .last_believed
            .as_ref()
            .is_some_and(|(earlier, its_reply)| earlier != request && its_reply == reply);
        let names_its_register = reply.is_ok() && request.is_write();
        let doubt = self.doubt.take().filter(|doubt| doubt.request == *request);
        let times_asked_again = doubt.as_ref().map_or(0, |doubt| doubt.times_asked_again);

        // A time-out and a doubled reply can each leave one stale reply on the line, so ask once
        // more for each.
        let possible_stale_replies = usize::from(may_be_late) + usize::from(may_be_doubled);
        if !names_its_register && times_asked_again < possible_stale_replies {
            self.doubt = Some(Doubt {
                request: request.clone(),
                reply: reply.clone(),
                times_asked_again: times_asked_again + 1,
            });
            self.quiet_until = now + if may_be_late { DRAIN_TIME } else { self.round_trip };
            return false;
        }

        // Replies keep their order, so none to an earlier request can follow.
        self.unanswered.retain(|earlier| earlier == request);
        // The doubted reply was stale, so one reply to this request is still to come.
        if doubt.is_some_and(|doubt| doubt.reply != *reply) {
            self.note_unanswered(request);
        }
        self.last_believed = Some((request.clone(), reply.clone()));
        self.round_trip = (now - sent).max(self.round_trip * 7 / 8);
        true
    }
}
