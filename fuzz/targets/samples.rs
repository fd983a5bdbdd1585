#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| assert!(drivedesk::fuzzing::run("samples", bytes)));
