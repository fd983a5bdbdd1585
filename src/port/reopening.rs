//! Closes a port that was lost, and opens it again at the next use.

use std::time::Duration;

use super::{Port, PortError, Settings};

type Opened = Result<Box<dyn Port>, PortError>;

pub struct Reopening {
    open: Box<dyn FnMut(Settings) -> Opened + Send>,
    settings: Settings,
    port: Option<Box<dyn Port>>,
    latency: Duration,
}

impl Reopening {
    pub fn new(
        settings: Settings,
        mut open: impl FnMut(Settings) -> Opened + Send + 'static,
    ) -> Result<Self, PortError> {
        let port = open(settings)?;
        Ok(Self { open: Box::new(open), settings, latency: port.latency(), port: Some(port) })
    }

    fn with_port(
        &mut self,
        action: impl FnOnce(&mut dyn Port) -> Result<(), PortError>,
    ) -> Result<(), PortError> {
        let mut port = self.port.take().map_or_else(|| (self.open)(self.settings), Ok)?;
        // On an error the handle is dropped here, which frees the name for the replugged adapter.
        action(port.as_mut())?;
        self.port = Some(port);
        Ok(())
    }
}

impl Port for Reopening {
    fn send(&mut self, bytes: &[u8]) -> Result<(), PortError> {
        self.with_port(|port| port.send(bytes))
    }

    fn receive(&mut self, into: &mut Vec<u8>, timeout: Duration) -> Result<(), PortError> {
        self.with_port(|port| port.receive(into, timeout))
    }

    fn configure(&mut self, settings: Settings) -> Result<(), PortError> {
        self.with_port(|port| port.configure(settings))?;
        self.settings = settings;
        Ok(())
    }

    fn latency(&self) -> Duration {
        self.latency
    }
}
