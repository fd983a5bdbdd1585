//! The figures of `docs/performance.md`. The measurements need the library's insides, and so
//! live in `src/bench/`.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    drivedesk::bench::run(env!("CARGO_BIN_EXE_drivedesk").as_ref())
}
