//! The list of PROFINET devices on an interface, and the changes that the user makes to them.

use std::path::PathBuf;

use super::background::{BackgroundThread, TaskQueue};
use super::error::SearchError;
use crate::i18n::tr;
use crate::port::{PortInfo, ethernet};
use crate::protocol::profinet::dcp::{Change, Node};
use crate::service::network::{Details, NetworkError, Survey};
use crate::service::{ChangeLog, DEMO_NETWORK, Ports};

/// How the latest job on the network ended.
pub enum NetworkOutcome {
    Surveyed,
    Blinking,
    Changed,
    Details(Box<Details>),
    Failed(NetworkError),
    NotConnected(SearchError),
}

pub struct NetworkBrowser {
    pub interfaces: Vec<PortInfo>,
    pub survey: Option<Survey>,
    pub outcome: Option<NetworkOutcome>,
    is_working: bool,
    /// A search for the drives behind a listed device is running.
    is_connecting: bool,
    change_log: PathBuf,
    interface_lists: TaskQueue<Vec<PortInfo>>,
    jobs: TaskQueue<(Survey, NetworkOutcome)>,
}

impl NetworkBrowser {
    pub(super) fn new(change_log: PathBuf, thread: &BackgroundThread) -> Self {
        Self {
            interfaces: Vec::new(),
            survey: None,
            outcome: None,
            is_working: false,
            is_connecting: false,
            change_log,
            interface_lists: thread.task_queue(),
            jobs: thread.task_queue(),
        }
    }

    pub fn is_busy(&self) -> bool {
        self.is_working || self.is_connecting
    }

    pub(super) fn clear(&mut self) {
        self.interfaces.clear();
        self.survey = None;
        self.outcome = None;
        self.is_connecting = false;
    }

    pub(super) fn list_interfaces(&mut self) {
        self.outcome = None;
        self.interface_lists.run(ethernet::available);
    }

    /// `job` may renew the survey, whether or not it succeeds.
    fn run(
        &mut self,
        mut survey: Survey,
        job: impl FnOnce(&mut Survey) -> Result<NetworkOutcome, NetworkError> + Send + 'static,
    ) {
        self.is_working = true;
        self.outcome = None;
        self.jobs.run(move || {
            let outcome = job(&mut survey).unwrap_or_else(NetworkOutcome::Failed);
            (survey, outcome)
        });
    }

    pub(super) fn survey(&mut self, interface: String, ports: Ports) {
        self.run(Survey { interface, nodes: Vec::new() }, move |survey| {
            *survey = Survey::of(&ports, &survey.interface)?;
            Ok(NetworkOutcome::Surveyed)
        });
    }

    pub(super) fn change_node(&mut self, node: Node, change: Change, ports: Ports) {
        let Some(survey) = self.survey.clone() else { return };
        let change_log =
            ChangeLog { path: self.change_log.clone(), port: survey.interface.clone() };
        self.run(survey, move |survey| {
            survey.change(&ports, &node, &change, &change_log)?;
            Ok(if change == Change::Blink {
                NetworkOutcome::Blinking
            } else {
                NetworkOutcome::Changed
            })
        });
    }

    pub(super) fn read_details(&mut self, node: Node, ports: Ports) {
        let Some(survey) = self.survey.clone() else { return };
        self.run(survey, move |survey| {
            let port = survey.port_of(&ports, &node)?;
            let details = Details::read(&ports, &port, Some(&node))?;
            Ok(NetworkOutcome::Details(Box::new(details)))
        });
    }

    /// Returns the port on which to search for the node's drives.
    pub(super) fn begin_connecting(&mut self, node: &Node, ports: &Ports) -> Option<String> {
        match self.survey.as_ref()?.port_of(ports, node) {
            Ok(port) => {
                self.is_connecting = true;
                self.outcome = None;
                Some(port)
            }
            Err(error) => {
                self.outcome = Some(NetworkOutcome::Failed(error));
                None
            }
        }
    }

    pub(super) fn end_connecting(&mut self, result: &Result<(), SearchError>) {
        if self.is_connecting {
            self.is_connecting = false;
            self.outcome = result.clone().err().map(NetworkOutcome::NotConnected);
        }
    }

    pub(super) fn poll(&mut self, ports: &Ports) {
        while let Some(interfaces) = self.interface_lists.next_result() {
            self.interfaces = interfaces;
            if ports.is_demo_network(DEMO_NETWORK) {
                let description = Some(tr!("demo-line"));
                let demo = PortInfo { name: DEMO_NETWORK.into(), description, serial_number: None };
                self.interfaces.insert(0, demo);
            }
        }
        while let Some((survey, outcome)) = self.jobs.next_result() {
            self.is_working = false;
            self.survey = Some(survey);
            self.outcome = Some(outcome);
        }
    }
}
