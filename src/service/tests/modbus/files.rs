//! What is refused when a model's file is loaded.

const EXAMPLE: &str = include_str!("../../../../tests/fixtures/devices/example-x1.ron");

/// The message for a user's file with this content, if there is one.
fn problem(content: &str) -> Option<String> {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("mine.ron"), content).unwrap();
    let (_, problems) = crate::vendor::load_catalog(Some(folder.path())).unwrap();
    problems.first().map(ToString::to_string)
}

#[test]
fn a_mistake_that_could_move_a_motor_is_named() {
    assert_eq!(problem(EXAMPLE), None);
    for (right, wrong, named) in [
        ("\"register-map\"", "\"fuji-card\"", "no driver “fuji-card” for Modbus RTU"),
        ("\"bit-table\"", "\"bits\"", "no control profile “bits”"),
        ("\"bit-table\"", "\"keb\"", "does not work with the driver"),
        ("buses: [Modbus]", "buses: [Modbus, Uss]", "names no driver for USS"),
        ("commands: (stop: 0x01,", "commands: (stop: 0x12,", "“commands”"),
        ("parameter: \"SRC\"", "parameter: \"SOURCE\"", "of SOURCE"),
        ("Number(0x0200)", "Number(0x2000)", "“access” of SRC"),
        ("Number(0x0200)", "Number(0x0900)", "“access” of SRC"),
        ("Number(0x0200)", "Number(0x1FFE), length: 4", "“access” of SRC"),
        ("actual: Number(0x2101),", "also_zero: [Number(0x0200)],", "“access” of SRC"),
        ("Number(0x0201)", "Number(0x0100)", "share no register"),
        ("mask: 0x03, equals: 3", "mask: 0x03, equals: 4", "“status_bits”"),
        ("profile: \"bit-table\",", "", "“profile”"),
        ("kind: Inverter", "kind: Node", "kind: Inverter"),
        ("values: [2]", "values: []", "“requires”"),
        ("PerUnit(100), unit: \"Hz\"", "PerUnit(100), unit: \"rpm\"", "“unit” of FMAX"),
        ("block: 16", "block: 126", "“block”"),
        ("Value(at: Number(0x0900), value: 1)", "Bit((at: Number(9), bit: 1, keep: 3))", "“keep”"),
    ] {
        assert!(EXAMPLE.contains(right), "{right}");
        let message = problem(&EXAMPLE.replace(right, wrong)).unwrap_or_default();
        assert!(message.contains(named), "{wrong}: {message}");
    }
}

#[test]
fn a_step_that_needs_standstill_needs_a_status_word() {
    for (step, named) in [
        (
            "store: (by: Value(at: Number(9), value: 1), only_when_stopped: true)",
            "only_when_stopped",
        ),
        ("suspend_checks: (at: Number(9), bit: 15)", "suspend_checks"),
    ] {
        let model = "model: (id: \"y\", name: \"Y\", maker: Acme, kind: Inverter, buses: [Modbus])";
        let file = format!("({model}, drivers: {{Modbus: (driver: \"register-map\", {step})}})");
        let message = problem(&file).unwrap_or_default();
        assert!(message.contains(named), "{message}");
    }
}

#[test]
fn the_built_in_models_name_only_parameters_that_they_can_ask_for() {
    for model in crate::testing::catalog().models() {
        for &bus in &model.buses {
            for name in model.driving_on(bus).unwrap().parameter_names() {
                assert!(model.field(name).is_ok(), "{}: {name}", model.id);
            }
        }
    }
}
