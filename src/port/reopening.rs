//! Closes a port that was lost, and opens it again at the next use.

use std::time::Duration;

use tracing::{debug, info};

use super::{Port, PortError, Settings};

pub type Opener = Box<dyn FnMut(Settings) -> Result<Box<dyn Port>, PortError> + Send>;

pub struct Reopening {
    name: String,
    open: Opener,
    settings: Settings,
    port: Option<Box<dyn Port>>,
    latency: Duration,
    /// From a loss until bytes arrive again. A port that opens and fails at every attempt is
    /// thus logged as lost only once.
    is_lost: bool,
}

impl Reopening {
    pub fn new(name: &str, settings: Settings, mut open: Opener) -> Result<Self, PortError> {
        let port = open(settings)
            .inspect_err(|error| debug!(port = name, ?error, "cannot open the port"))?;
        info!(port = name, ?settings, "port opened");
        Ok(Self {
            name: name.to_owned(),
            open,
            settings,
            latency: port.latency(),
            port: Some(port),
            is_lost: false,
        })
    }

    fn with_port(
        &mut self,
        action: impl FnOnce(&mut dyn Port) -> Result<(), PortError>,
    ) -> Result<(), PortError> {
        let mut port = match self.port.take() {
            Some(port) => port,
            None => (self.open)(self.settings).inspect_err(|error| self.note_failure(error))?,
        };
        // On an error the handle is dropped here, which frees the name for the replugged adapter.
        action(port.as_mut()).inspect_err(|error| self.note_failure(error))?;
        self.port = Some(port);
        Ok(())
    }

    fn note_failure(&mut self, error: &PortError) {
        if self.is_lost {
            debug!(port = self.name, ?error, "port is still lost");
        } else {
            info!(port = self.name, ?error, "port lost");
        }
        self.is_lost = true;
    }
}

impl Drop for Reopening {
    fn drop(&mut self) {
        info!(port = self.name, "port released");
    }
}

impl Port for Reopening {
    fn send(&mut self, bytes: &[u8]) -> Result<(), PortError> {
        self.with_port(|port| port.send(bytes))
    }

    fn receive(&mut self, into: &mut Vec<u8>, timeout: Duration) -> Result<(), PortError> {
        let length_before = into.len();
        self.with_port(|port| port.receive(into, timeout))?;
        if self.is_lost && into.len() > length_before {
            info!(port = self.name, "port works again");
            self.is_lost = false;
        }
        Ok(())
    }

    fn configure(&mut self, settings: Settings) -> Result<(), PortError> {
        self.with_port(|port| port.configure(settings))?;
        debug!(port = self.name, ?settings, "port settings changed");
        self.settings = settings;
        Ok(())
    }

    fn latency(&self) -> Duration {
        self.latency
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;
    use std::sync::atomic::{AtomicBool, Ordering};

    use super::*;
    use crate::clock::Clock;
    use crate::port::{FarEnd, MemoryPort, Parity};

    /// Hands every byte back while it is plugged in.
    struct Loop(Arc<AtomicBool>);

    impl FarEnd for Loop {
        fn hear(&mut self, bytes: &[u8], _: Settings, _: Duration) -> Vec<(Duration, Vec<u8>)> {
            vec![(Duration::ZERO, bytes.to_vec())]
        }

        fn is_plugged_in(&self) -> bool {
            self.0.load(Ordering::Relaxed)
        }
    }

    /// What `action` logs at `info` and above.
    fn log_of(action: impl FnOnce()) -> String {
        let file = tempfile::NamedTempFile::new().unwrap();
        let subscriber = tracing_subscriber::fmt().with_writer(file.reopen().unwrap()).finish();
        // With one subscriber only, a test on another thread could switch a log line off for good.
        let _second = tracing::Dispatch::new(tracing::subscriber::NoSubscriber::new());
        tracing::subscriber::with_default(subscriber, action);
        std::fs::read_to_string(file.path()).unwrap()
    }

    #[test]
    fn a_loss_is_logged_once_however_often_reconnecting_fails() {
        let settings =
            Settings { baud: 9600, parity: Parity::Even, data_bits: 8, stop_bits: 1, can: None };
        let is_plugged_in = Arc::new(AtomicBool::new(false));
        let plug = is_plugged_in.clone();
        let open: Opener = Box::new(move |settings| {
            Ok(Box::new(MemoryPort::new(
                "loop",
                Loop(plug.clone()),
                settings,
                Clock::new_virtual(),
            )))
        });
        let log = log_of(|| {
            let mut port = Reopening::new("loop", settings, open).unwrap();
            for _ in 0..5 {
                port.send(b"lost").unwrap_err();
            }
            is_plugged_in.store(true, Ordering::Relaxed);
            for _ in 0..5 {
                port.send(b"back").unwrap();
                port.receive(&mut Vec::new(), Duration::ZERO).unwrap();
            }
        });
        let events = ["port opened", "port lost", "port works again", "port released"];
        assert_eq!(log.lines().count(), events.len(), "{log}");
        for (line, event) in log.lines().zip(events) {
            assert!(line.contains(event), "{log}");
        }
    }
}
