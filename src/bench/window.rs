//! Building frames, without a display; and the real window's start, with one.

use std::process::{Command, Stdio};
use std::sync::Arc;
use std::time::Duration;

use super::desk::{Desk, Running};
use super::measuring::{Fallible, Goal, median_of, megabytes, report, seconds};
use crate::scope::{Capture, Heading};
use crate::storage::{self, Folders};
use crate::ui::headless::Headless;

const CHANNELS: usize = 16;
const FRAME: f64 = 1.0 / 60.0;
/// The load of the processor is averaged over this time.
const LOAD_PERIOD: Duration = Duration::from_secs(10);
/// Long enough for every device of the demo to be read at its baud rate.
const READING_TIME: Duration = Duration::from_secs(90);
/// The unit of the times in `/proc`.
const TICKS_PER_SECOND: f64 = 100.0;

fn frame_time(mut window: Headless) -> Fallible<f64> {
    median_of(201, || seconds(|| Ok(window.frame())))
}

pub fn scope(desk: &Desk) -> Fallible {
    let measured = |samples: u32| {
        let heading = |number: usize| Heading { name: number.to_string(), unit: "A".into() };
        let mut capture = Capture::new((0..CHANNELS).map(heading).collect());
        let mut random = fastrand::Rng::with_seed(1);
        for trace in &mut capture.traces {
            // Noise makes every column a line of its full height.
            for at in (0..samples).map(f64::from) {
                trace.push(at / 1e3, (at * 40.0 / f64::from(samples)).sin() + random.f64());
            }
        }
        let window = Headless::new(desk.catalog.clone(), Folders::inside(desk.folder.path()))?;
        frame_time(window.with_recording(capture))
    };
    let one = measured(1_000_000)?;
    let ten = measured(10_000_000)?;
    report(
        "scope frame, share of a 60 Hz frame",
        one / FRAME,
        Goal::AtMost(0.25),
        &format!("{:.2} ms", one * 1e3),
    );
    report(
        "scope frame, ten times the samples",
        ten / one,
        Goal::AtMost(1.5),
        &format!("{:.2} ms", ten * 1e3),
    );
    Ok(())
}

pub fn grid(desk: &Desk) -> Fallible {
    let folders = Folders::inside(&desk.path("grid"));
    storage::create_folder(&folders.catalog())?;
    let measured = |rows| {
        let entry = |number| {
            format!(
                "(id: \"Q{number:05}\", address: Index(index: {number}, subindex: 0), name: \"Value {number}\", help: \"-\", data: U16, default: [1]),"
            )
        };
        let header = "model: (id: \"large\", name: \"Large\", maker: Generic, kind: Node, buses: [Canopen]), groups: [(name: \"All\", from: \"Q\", to: \"R\")]";
        let entries: String = (1..=rows).map(entry).collect();
        let content = format!("({header}, parameters: [{entries}])");
        storage::write(&folders.catalog().join("large.ron"), content)?;
        let (catalog, problems) = crate::vendor::load_catalog(Some(&folders.catalog()))?;
        if let Some(problem) = problems.into_iter().next() {
            return Err(problem.into());
        }
        frame_time(Headless::new(Arc::new(catalog), folders.clone())?.with_device("large")?)
    };
    let few = measured(200)?;
    let many = measured(20_000)?;
    report(
        "grid frame, 20,000 rows against 200",
        many / few,
        Goal::AtMost(1.5),
        &format!("{:.2} ms against {:.2} ms", many * 1e3, few * 1e3),
    );
    Ok(())
}

fn processor_seconds(Running(process): &Running) -> Fallible<f64> {
    let status = std::fs::read_to_string(format!("/proc/{}/stat", process.id()))?;
    // Fields 14 and 15 are the time in the program and the time in the kernel.
    let ticks = status.split_whitespace().skip(13).take(2).map(str::parse::<f64>);
    Ok(ticks.sum::<Result<f64, _>>()? / TICKS_PER_SECOND)
}

/// In percent of one core.
fn processor_load(process: &Running) -> Fallible<f64> {
    let before = processor_seconds(process)?;
    std::thread::sleep(LOAD_PERIOD);
    let used = processor_seconds(process)? - before;
    Ok(used / LOAD_PERIOD.as_secs_f64() * 100.0)
}

pub fn start(desk: &Desk) -> Fallible {
    println!("program size: {:.1} MB", desk.program.metadata()?.len() as f64 / 1e6);
    for flags in ["", "--demo"] {
        let mut window = Running(desk.command(flags).spawn()?);
        // The window is shown when its first frame is ready.
        let mut search = Command::new("xdotool");
        search
            .args(["search", "--onlyvisible", "--pid", &window.0.id().to_string()])
            .stdout(Stdio::null());
        let first_frame = seconds(|| {
            while !search.status()?.success() {
                if window.0.try_wait()?.is_some() {
                    return Err("the window needs an X display".into());
                }
            }
            Ok(())
        })?;
        let first_load = processor_load(&window)?;
        std::thread::sleep(READING_TIME - LOAD_PERIOD);
        let idle_load = processor_load(&window)?;
        let memory = megabytes(&window.0, "VmRSS:").ok_or("no memory figure")?;
        println!(
            "drivedesk {flags:<6}: first frame after {first_frame:.2} s; {first_load:.0} % of a core at first; idle at {idle_load:.1} %, in {memory:.0} MB"
        );
    }
    Ok(())
}
