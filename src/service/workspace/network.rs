//! The PROFINET device list and the tap, as the window uses them.

use super::{News, Search, Workspace};
use crate::capture::{Decoder, Knowledge};
use crate::catalog::BusKind;
use crate::drive;
use crate::i18n::tr;
use crate::port::{PortInfo, ethernet};
use crate::project::Part;
use crate::protocol::profinet::dcp::{Change, Node};
use crate::scope::Channel;
use crate::service::network::{Details, NetworkError, Survey};
use crate::service::ports::DEMO_NETWORK;
use crate::service::tap::{self, Source, Tap};
use crate::service::{ChangeLog, Ports};

#[derive(Debug, Default)]
pub struct Network {
    /// `None` until they have been listed.
    pub interfaces: Option<Vec<PortInfo>>,
    pub survey: Option<Survey>,
    pub is_busy: bool,
    /// What the latest job has to say.
    pub outcome: Option<Result<Vec<String>, String>>,
}

impl Workspace {
    pub fn list_interfaces(&self) {
        self.in_background(ethernet::available, |workspace, mut interfaces| {
            if workspace.ports.is_demo_network(DEMO_NETWORK) {
                interfaces.insert(
                    0,
                    PortInfo {
                        name: DEMO_NETWORK.into(),
                        description: Some(tr!("demo-line")),
                        serial_number: None,
                    },
                );
            }
            workspace.network.interfaces = Some(interfaces);
        });
    }

    /// `job` may renew the survey, whether or not it succeeds.
    fn on_network(
        &mut self,
        mut survey: Survey,
        job: impl FnOnce(&Ports, &mut Survey) -> Result<Vec<String>, NetworkError> + Send + 'static,
    ) {
        (self.network.is_busy, self.network.outcome) = (true, None);
        let ports = self.ports.clone();
        self.network_thread.run(
            move || (job(&ports, &mut survey).map_err(|error| error.to_string()), survey),
            |Self { network, .. }, (outcome, survey)| {
                (network.is_busy, network.outcome, network.survey) =
                    (false, Some(outcome), Some(survey))
            },
        );
    }

    pub fn survey_network(&mut self, interface: &str) {
        self.on_network(
            Survey { interface: interface.to_owned(), nodes: Vec::new() },
            |ports, survey| {
                *survey = Survey::of(ports, &survey.interface)?;
                Ok(Vec::from_iter(
                    survey
                        .nodes
                        .is_empty()
                        .then(|| tr!("network-nothing", port = survey.interface)),
                ))
            },
        );
    }

    pub fn change_node(&mut self, node: Node, change: Change) {
        let Some(survey) = self.network.survey.clone() else { return };
        let log = ChangeLog { path: self.folders.change_log(), port: survey.interface.clone() };
        self.on_network(survey, move |ports, survey| {
            survey.change(ports, &node, &change, &log)?;
            Ok(vec![if change == Change::Blink {
                tr!("network-blinking")
            } else {
                tr!("network-changed")
            }])
        });
    }

    pub fn read_details(&mut self, node: Node) {
        let Some(survey) = self.network.survey.clone() else { return };
        self.on_network(survey, move |ports, survey| {
            Ok(Details::read(ports, &survey.port_of(ports, &node)?, Some(&node))?.lines())
        });
    }

    pub fn connect_node(&mut self, node: &Node) {
        match self.network.survey.as_ref().map(|survey| survey.port_of(&self.ports, node)) {
            Some(Ok(port)) => {
                let known = self.project().connection(&port).cloned();
                let connection =
                    known.unwrap_or_else(|| drive::default_connection(BusKind::Profinet, &port));
                (self.network.is_busy, self.network.outcome) = (true, None);
                self.search(Search {
                    connection,
                    address: None,
                    all_bauds: false,
                    model: None,
                    adopt: None,
                    replacing: None,
                });
            }
            Some(Err(error)) => self.network.outcome = Some(Err(error.to_string())),
            None => {}
        }
    }

    pub fn start_tap(&mut self, source: Source) {
        let (catalog, folder) = (self.catalog.clone(), self.folders.descriptions());
        self.tap = None;
        self.in_background(
            move || Knowledge::load(&catalog, Some(&folder)),
            |workspace, knowledge| workspace.tap_with(source, knowledge),
        );
    }

    pub(super) fn tap_with(&mut self, source: Source, knowledge: std::sync::Arc<Knowledge>) {
        let decoder = Decoder::new(knowledge, self.project().layout.clone());
        match Tap::start(source, decoder, self.ports.clone(), self.waker.clone()) {
            Ok(tap) => self.tap = Some(tap),
            Err(error) => self.fail(error),
        }
        self.resume_wire_recording();
    }

    pub fn edit_layout(&mut self, change: impl FnOnce(&mut Vec<Part>)) {
        self.edit(|project| change(&mut project.layout));
    }

    /// Makes the tap agree with the project's layout, after that has changed.
    pub(super) fn align_tap(&mut self) {
        let layout = self.project().layout.clone();
        match self.tap.as_ref().filter(|tap| tap.tapped.lock().decoder.parts() != layout) {
            Some(tap) if tap.is_live() => tap.tapped.lock().decoder.set_parts(layout),
            Some(tap) => self.start_tap(tap.source.clone()),
            None => {}
        }
    }

    /// Reads the tap's file again, for the scope.
    pub fn replay_capture(&self, channels: Vec<Channel>) {
        let Some(Tap { source: Source::File(path), tapped, .. }) = &self.tap else { return };
        let (path, source, decoder) = (path.clone(), path.clone(), tapped.lock().decoder.rewound());
        self.network_thread.run(
            move || tap::capture_of(&source, decoder, &channels),
            |workspace, capture| match capture {
                Ok(capture) => {
                    workspace.stop_recording();
                    workspace.recording = None;
                    workspace.news.push(News::Recorded(path, Box::new(capture)));
                }
                Err(error) => workspace.fail(error),
            },
        );
    }
}
