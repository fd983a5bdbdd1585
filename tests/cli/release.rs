//! Replays what the first release answered. `tests/release/README.md` describes the transcripts.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::net::{TcpListener, TcpStream};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::thread;

use parking_lot::Mutex;
use serde_json::Value;

use crate::release_match::{self, Extent};
use crate::{Desk, Server};

/// The commands mostly wait for a simulated line, so more run at once than there are cores.
const THREADS: usize = 6;
const RECORDED_MARKS: [char; 5] = ['?', '|', '=', ':', '+'];

fn folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/release")
}

/// A line that says what to do, with the recorded lines below it.
struct Step<'a> {
    number: usize,
    line: &'a str,
    recorded: Vec<&'a str>,
}

impl<'a> Step<'a> {
    fn all(transcript: &'a str) -> Vec<Self> {
        let mut steps: Vec<Self> = Vec::new();
        for (index, line) in transcript.lines().enumerate() {
            if line.starts_with(RECORDED_MARKS) {
                steps.last_mut().unwrap().recorded.push(line);
            } else {
                steps.push(Self { number: index + 1, line, recorded: Vec::new() });
            }
        }
        steps
    }

    fn marked(&self, mark: char) -> Vec<&'a str> {
        self.recorded.iter().filter_map(|line| line.strip_prefix(mark)).map(str::trim).collect()
    }

    fn document(&self) -> Option<Value> {
        let rows = self.marked(':');
        let lines = self.marked('=');
        if !rows.is_empty() {
            Some(release_match::table(&rows))
        } else if !lines.is_empty() {
            Some(serde_json::from_str(&lines.concat()).unwrap())
        } else {
            None
        }
    }
}

/// What the `~` lines ask of the next comparison.
#[derive(Default)]
struct Options {
    extent: Extent,
    unpinned: bool,
    gains: bool,
}

/// One transcript's folder and simulators.
struct Replay {
    servers: Vec<Server>,
    relay: String,
    options: Options,
    desk: Desk,
}

impl Replay {
    fn new() -> Self {
        let desk = Desk::new();
        for name in ["input", "saved"] {
            let target = desk.0.path().join(name);
            fs::create_dir(&target).unwrap();
            for entry in folder().join(name).read_dir().unwrap() {
                let entry = entry.unwrap();
                fs::copy(entry.path(), target.join(entry.file_name())).unwrap();
            }
        }
        Self { servers: Vec::new(), relay: String::new(), options: Options::default(), desk }
    }

    fn port(&self) -> &str {
        self.servers.last().map_or("", |server| &server.port)
    }

    fn read(&self, name: &str) -> Result<String, String> {
        let bytes = fs::read(self.desk.0.path().join(name)).map_err(|error| error.to_string())?;
        Ok(String::from_utf8_lossy(&bytes).into_owned())
    }

    fn step(&mut self, step: &Step) -> Result<(), String> {
        let (verb, rest) = step.line.split_once(' ').unwrap_or((step.line, ""));
        let (first, second) = rest.split_once(' ').unwrap_or((rest, ""));
        match verb {
            "$" => self.run(rest, step)?,
            "&" => self.serve(rest)?,
            "~" => match first {
                "more" => self.options.extent = Extent::More,
                "first" => self.options.extent = Extent::Beginning,
                "unpinned" => self.options.unpinned = true,
                "gains" => self.options.gains = true,
                // The recorder has put `{any}` in their place.
                "mask" | "hide" => {}
                _ => panic!("unknown option: {}", step.line),
            },
            "relay" => self.relay = start_relay(self.port()),
            "copy" => {
                let target = self.desk.0.path().join(second);
                fs::create_dir_all(target.parent().unwrap()).unwrap();
                fs::copy(self.desk.0.path().join(first), target).unwrap();
            }
            "save" => _ = self.read(rest)?,
            "file" => {
                let options = std::mem::take(&mut self.options);
                release_match::text(&step.marked('|'), &self.read(rest)?, options.extent)?;
            }
            "holds" if self.read(first)?.contains(second) => {}
            "holds" => return Err("it does not".to_owned()),
            "#" | "" => {}
            _ => panic!("unknown line: {}", step.line),
        }
        Ok(())
    }

    fn serve(&mut self, line: &str) -> Result<(), String> {
        let server = Server::try_start(&mut self.desk.command(line))?;
        self.servers.push(server);
        Ok(())
    }

    fn run(&mut self, line: &str, step: &Step) -> Result<(), String> {
        let options = std::mem::take(&mut self.options);
        let line = line.replace("{port}", self.port()).replace("{relay}", &self.relay);
        let result = self.desk.command(&line).output().unwrap();
        let output = String::from_utf8_lossy(&result.stdout);
        let is_gain = |line: &str| line.ends_with(" –");
        if options.gains && result.status.code() == Some(1) {
            return match output.lines().find(|line| !is_gain(line)) {
                Some(line) => Err(format!("`{line}` differs")),
                None => Ok(()),
            };
        }
        let code: i32 = step.marked('?')[0].parse().unwrap();
        if result.status.code() != Some(code) {
            let message = String::from_utf8_lossy(&result.stderr);
            return Err(format!(
                "recorded exit code {code}, got {}\n{output}{message}",
                result.status
            ));
        }
        if options.unpinned {
            return Ok(());
        }
        if let Some(words) = step.marked('+').first() {
            return release_match::words(words, &output);
        }
        let Some(recorded) = step.document() else {
            return release_match::text(&step.marked('|'), &output, options.extent);
        };
        let document =
            serde_json::from_str(&output).map_err(|error| format!("no JSON: {error}"))?;
        release_match::document(&recorded, &document, options.extent)
    }
}

/// Puts a serial device server in front of a pseudo-terminal, and returns its port.
fn start_relay(terminal: &str) -> String {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let port = format!("tcp://{}", listener.local_addr().unwrap());
    let mut to_device = File::options().read(true).write(true).open(terminal).unwrap();
    let mut from_device = to_device.try_clone().unwrap();
    let latest_client: Arc<Mutex<Option<TcpStream>>> = Arc::default();
    let reply_to = latest_client.clone();
    let pass_requests = move || {
        for mut client in listener.incoming().flatten() {
            client.set_nodelay(true).unwrap();
            *latest_client.lock() = client.try_clone().ok();
            io::copy(&mut client, &mut to_device).ok();
        }
    };
    let pass_replies = move || {
        let mut buffer = [0; 512];
        while let Ok(length @ 1..) = from_device.read(&mut buffer) {
            if let Some(client) = reply_to.lock().as_mut() {
                client.write_all(&buffer[..length]).ok();
            }
        }
    };
    thread::Builder::new().spawn(pass_requests).unwrap();
    thread::Builder::new().spawn(pass_replies).unwrap();
    port
}

/// Describes each step that went otherwise than recorded.
fn replay(name: &str) -> Vec<String> {
    let transcript = fs::read_to_string(folder().join("transcripts").join(name)).unwrap();
    let mut replay = Replay::new();
    let mut differences = Vec::new();
    for step in Step::all(&transcript) {
        if let Err(why) = replay.step(&step) {
            differences.push(format!("{name}:{}: {}\n    {why}", step.number, step.line));
            if step.line.starts_with('&') {
                break;
            }
        }
    }
    differences
}

#[test]
fn commands_and_files_of_the_first_release_work_as_before() {
    let filter = std::env::var("DRIVEDESK_TRANSCRIPT").unwrap_or_default();
    let mut names = Vec::new();
    for entry in folder().join("transcripts").read_dir().unwrap() {
        let name = entry.unwrap().file_name().into_string().unwrap();
        if name.contains(&filter) && (cfg!(unix) || !name.starts_with("pty-")) {
            names.push(name);
        }
    }
    assert!(!names.is_empty(), "no transcript's name contains `{filter}`");
    names.sort();

    let waiting = Mutex::new(names.iter());
    let next = || waiting.lock().next();
    let differences = Mutex::new(Vec::new());
    thread::scope(|scope| {
        for _ in 0..THREADS {
            scope.spawn(|| {
                while let Some(name) = next() {
                    let found = replay(name);
                    differences.lock().extend(found);
                }
            });
        }
    });
    let differences = differences.into_inner();
    assert!(
        differences.is_empty(),
        "{} differences:\n{}",
        differences.len(),
        differences.join("\n")
    );
}
