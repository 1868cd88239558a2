//! What `solve` finds on the port example, and that it always finds the same.

use serde_json::Value;

use crate::run::{METHODS, greenberth, number};

/// The front over all 40,320 orders by `bench/reference/decoder.py`, to the nearest tonne.
const DECODERS_FRONT: [(f64, f64); 7] = [
    (266.26e6, 63_540.0),
    (267.26e6, 64_492.0),
    (267.52e6, 70_330.0),
    (267.62e6, 71_014.0),
    (268.30e6, 71_805.0),
    (270.80e6, 71_859.0),
    (270.98e6, 72_781.0),
];

fn port_front(method: &str) -> Vec<(f64, f64)> {
    greenberth(&format!("solve examples/port-8.json --json --method {method}")).exits(0).front()
}

#[test]
fn the_papers_methods_reach_what_its_decoder_can() {
    let rounded = |method| -> Vec<(f64, f64)> {
        port_front(method).into_iter().map(|(cost, co2)| (cost, co2.round())).collect()
    };
    assert_eq!(rounded("all-orders"), DECODERS_FRONT);
    assert_eq!(rounded("nsga2"), DECODERS_FRONT);
    assert_eq!(rounded("weight-sets"), DECODERS_FRONT[3..5]);
}

#[test]
fn auto_reaches_the_optima_that_highs_proved() {
    let best: Value =
        serde_json::from_str(include_str!("../../bench/cases/port-8.best.json")).unwrap();
    let front = port_front("auto");
    for point in best["points"].as_array().unwrap() {
        let (_, co2) = front.iter().rfind(|(cost, _)| *cost <= number(&point["cap"])).unwrap();
        assert!((co2 - number(&point["co2"])).abs() < 1e-3, "{co2} t for {point}");
    }
}

#[test]
fn the_default_is_auto_with_seed_1() {
    let result = greenberth("solve tests/cases/edge/one-project.json --json").exits(0).json();
    assert_eq!((result["method"].as_str(), result["seed"].as_u64()), (Some("auto"), Some(1)));
}

#[test]
fn the_number_of_threads_does_not_change_the_result() {
    for method in METHODS {
        let file = if method == "all-orders" { "examples/port-8" } else { "bench/cases/full-12" };
        let line = format!("solve {file}.json --json --method {method} --generations 50 --seed 7");
        let [one, two, five] = [1, 2, 5]
            .map(|threads| greenberth(&format!("{line} --threads {threads}")).exits(0).stdout);
        assert!(one == two && one == five, "by {method}");
    }
}

#[test]
fn another_seed_searches_another_way() {
    let line = "solve examples/campus.json --json --method nsga2 --generations 2 --seed";
    let [first, second] = [1, 2].map(|seed| greenberth(&format!("{line} {seed}")).exits(0).front());
    assert_ne!(first, second);
}
