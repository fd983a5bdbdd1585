//! The checks against plates such as standard motors carry, and against the usual slips of the hand.

use super::figures::{Figures, Winding};
use super::verdict::{Mistake, Verdict};
use super::{findings, limits, power, speed, voltage};
use crate::driver::finding::Severity;
use crate::testing::{catalog, linked_device};

/// kW, V, A, cos φ, Hz and rpm.
fn plate([power, voltage, current, power_factor, frequency, speed]: [f64; 6]) -> Figures {
    Figures {
        power: Some(power),
        voltage: Some(voltage),
        current: Some(current),
        power_factor: Some(power_factor),
        frequency: Some(frequency),
        speed: Some(speed),
        ..Figures::default()
    }
}

fn conveyor() -> Figures {
    plate([1.5, 400.0, 3.4, 0.79, 50.0, 1420.0])
}

#[test]
fn standard_motors_pass_with_their_poles() {
    for (figures, expected_poles) in [
        ([0.12, 400.0, 0.55, 0.62, 50.0, 1335.0], 4.0),
        ([0.18, 400.0, 0.78, 0.60, 50.0, 670.0], 8.0),
        ([0.37, 230.0, 1.89, 0.71, 50.0, 1380.0], 4.0),
        ([0.75, 400.0, 1.73, 0.86, 50.0, 2855.0], 2.0),
        ([1.5, 400.0, 3.4, 0.79, 50.0, 1420.0], 4.0),
        ([2.2, 400.0, 5.2, 0.78, 50.0, 940.0], 6.0),
        ([2.6, 400.0, 5.9, 0.79, 87.0, 2530.0], 4.0),
        ([3.7, 460.0, 6.6, 0.80, 60.0, 1750.0], 4.0),
        ([15.0, 400.0, 28.5, 0.84, 50.0, 1460.0], 4.0),
        ([160.0, 690.0, 160.0, 0.87, 50.0, 1488.0], 4.0),
    ] {
        let figures = plate(figures);
        let verdict = speed::check(&figures);
        let fits =
            matches!(verdict, Some(Verdict::Induction { poles, .. }) if poles == expected_poles);
        assert!(fits, "{figures:?}: {verdict:?}");
        assert!(matches!(power::check(&figures), Some(Verdict::Efficiency(_))), "{figures:?}");
        let without_power_factor = Figures { power_factor: None, ..figures };
        assert_eq!(power::check(&without_power_factor), Some(Verdict::PowerFits), "{figures:?}");
    }
}

#[test]
fn slip_and_efficiency_are_named() {
    // 80 of 1500 rpm, and 1500 W of √3 · 400 V · 3.4 A · 0.79 = 1861 W.
    let slip = speed::check(&conveyor()).unwrap().to_string();
    assert_eq!(slip, "Speed and frequency fit: 4 poles, 5.3 % slip.");
    let efficiency = power::check(&conveyor()).unwrap().to_string();
    assert_eq!(efficiency, "Power, voltage and current fit: 81 % efficiency.");
}

#[test]
fn a_synchronous_motor_is_fine() {
    for (frequency, speed, poles) in
        [(70.0, 2100.0, 4.0), (133.3, 2000.0, 8.0), (50.0, 200.0, 30.0)]
    {
        let figures = Figures { frequency: Some(frequency), speed: Some(speed), ..conveyor() };
        assert_eq!(speed::check(&figures), Some(Verdict::Synchronous { poles }));
    }
}

#[test]
fn a_wrong_speed_is_doubted() {
    let at = |frequency, speed| {
        speed::check(&Figures { frequency: Some(frequency), speed: Some(speed), ..conveyor() })
    };
    for (frequency, speed, other) in [(50.0, 1720.0, 60.0), (60.0, 1420.0, 50.0)] {
        let expected = Verdict::SpeedOfOtherFrequency { speed, frequency, other };
        assert_eq!(at(frequency, speed), Some(expected));
    }
    for speed in [142.0, 14200.0, 2200.0] {
        assert_eq!(at(50.0, speed), Some(Verdict::SpeedMisfit { speed, frequency: 50.0 }));
    }
    let six_poles = Figures { poles: Some(6.0), ..conveyor() };
    assert_eq!(speed::check(&six_poles), Some(Verdict::OtherPoles { stated: 6.0, poles: 4.0 }));
}

#[test]
fn a_wrong_current_or_power_names_the_likely_mistake() {
    use Mistake::{FactorOfTen, OtherConnection};
    for (power, voltage, current, expected) in [
        (1.5, 400.0, 5.9, Some(OtherConnection)),
        (1.5, 230.0, 3.4, Some(OtherConnection)),
        (1.5, 400.0, 0.34, Some(FactorOfTen)),
        (1.5, 400.0, 34.0, Some(FactorOfTen)),
        (15.0, 400.0, 3.4, Some(FactorOfTen)),
        (0.15, 400.0, 3.4, Some(FactorOfTen)),
        (1.5, 400.0, 13.4, None),
    ] {
        let verdict = power::check(&plate([power, voltage, current, 0.79, 50.0, 1420.0]));
        let fits = matches!(verdict, Some(Verdict::PowerMisfit { cause, .. }) if cause == expected);
        assert!(fits, "{power} kW {voltage} V {current} A: {verdict:?}");
    }
}

#[test]
fn star_and_delta_go_with_their_voltages() {
    let wired = |winding, volts| {
        let figures = Figures { winding: Some(winding), voltage: Some(volts), ..conveyor() };
        voltage::check_connection(&figures)
    };
    assert_eq!(wired(Winding::Star, 230.0), Some(Verdict::StarAtDeltaVoltage(230.0)));
    assert_eq!(wired(Winding::Delta, 690.0), Some(Verdict::DeltaAtStarVoltage(690.0)));
    assert_eq!([wired(Winding::Delta, 230.0), wired(Winding::Star, 400.0)], [None, None]);
    assert_eq!([wired(Winding::Delta, 400.0), wired(Winding::Star, 690.0)], [None, None]);
}

#[test]
fn the_voltage_has_to_suit_the_drive() {
    let is_doubted = |volts, supply, maximum| {
        let figures = Figures {
            voltage: Some(volts),
            supply: Some(supply),
            maximum: Some(maximum),
            ..conveyor()
        };
        voltage::check_supply(&figures).is_some_and(Verdict::is_doubt)
    };
    assert!(is_doubted(400.0, (200, 240), 50.0));
    assert!(is_doubted(690.0, (380, 480), 50.0));
    assert!(is_doubted(230.0, (380, 480), 50.0));
    assert!(!is_doubted(230.0, (380, 480), 87.0));
    assert!(!is_doubted(400.0, (380, 480), 50.0));
}

#[test]
fn limits_are_held_against_each_other_and_the_plate() {
    let doubts = |minimum, maximum, protection| {
        let figures = Figures {
            minimum: Some(minimum),
            maximum: Some(maximum),
            protection: Some(protection),
            ..conveyor()
        };
        let checks = [limits::check_minimum, limits::check_maximum, limits::check_protection];
        checks.map(|check| check(&figures).is_some())
    };
    assert_eq!(doubts(5.0, 100.0, 3.4), [false, false, false]);
    assert_eq!(doubts(60.0, 50.0, 3.4), [true, false, false]);
    assert_eq!(doubts(5.0, 400.0, 3.4), [false, true, false]);
    assert_eq!(doubts(5.0, 50.0, 21.6), [false, false, true]);
}

fn doubted(model: &str, settings: &str) -> Vec<String> {
    let findings = findings(&linked_device(model, 1, settings));
    assert!(findings.iter().all(|finding| finding.severity == Severity::Hint));
    findings.into_iter().map(|finding| finding.subject).collect()
}

#[test]
fn each_set_is_checked_with_its_own_values() {
    let sets = "dr.01@0=1420rpm dr.05@0=50Hz dr.01@2=1420rpm dr.05@2=60Hz dr.01@3=1720rpm";
    assert_eq!(doubted("keb-f5", sets), ["dr.01@2"]);
}

#[test]
fn a_raw_figure_and_a_power_in_horsepower_take_no_part() {
    assert_eq!(doubted("schneider-atv12", "NPR=150 UNS=230 NCR=3.5 COS=0.77"), [""; 0]);
    let fuji = "P02=1kW P03=2.4A F05=230V";
    assert_eq!(doubted("fuji-mini-c2", &format!("{fuji} P99=0")), ["P03"]);
    assert_eq!(doubted("fuji-mini-c2", &format!("{fuji} P99=1")), [""; 0]);
}

#[test]
fn every_inverter_has_a_plate_and_no_doubt_while_it_is_new() {
    for model in catalog().models() {
        let is_inverter = model.kind == crate::catalog::ModelKind::Inverter;
        assert_eq!(model.has_plate(), is_inverter, "{}", model.id);
        let mut device = linked_device(&model.id, 1, "");
        assert_eq!(findings(&device), [], "{} without values", model.id);
        device.set(model.defaults(|_| true));
        assert_eq!(findings(&device), [], "{} with its defaults", model.id);
        if is_inverter {
            let blank = linked_device(&model.id, 1, "");
            let mut plant = crate::vendor::simulate(model.bus, &[&blank]);
            device.set(plant.device(1).unwrap().memory().values.clone());
            assert_eq!(findings(&device), [], "{} as simulated", model.id);
        }
    }
}
