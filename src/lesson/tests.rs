use std::sync::Arc;

use proptest::prelude::*;

use super::*;
use crate::charts::{Size, points};
use crate::model::{Money, Plan, Tonnes};
use crate::solver::paper::{Gene, Individual, Mating};
use crate::solver::{Method, Settings, Solution, WeightRange, solve};
use crate::testing::{any_pathway, case, seeded};

const SIZE: Size = Size { width: 500, height: 300 };

/// Decodes the projects with these numbers, counted from 1.
fn decoding(scenario: &Arc<Scenario>, numbers: &[u16]) -> Decoding {
    let order: Vec<u16> = numbers.iter().map(|number| number - 1).collect();
    Decoding::new(scenario, &Attempt::genes(scenario, Some(&order)))
}

fn solved(scenario: &Arc<Scenario>, method: Method) -> Solution {
    solve(scenario.clone(), Settings { method, ..Settings::default() }).unwrap()
}

fn bred(
    scenario: &Arc<Scenario>,
    mut settings: Settings,
    weight: f64,
    generations: u32,
) -> Breeding {
    settings.genetics.generations = generations;
    Breeding { scenario: scenario.clone(), weight, generations: breed(scenario, settings, weight) }
}

#[test]
fn the_lesson_opens_with_the_ports_problem_and_a_key() {
    let port = case("port-8");
    let [given, choice, _] = statement(&port);
    assert!(
        given.starts_with("8 green projects") && given.ends_with("58 M CNY a year for 5 years.")
    );
    assert!(choice.starts_with("All must be built"));
    let cells: Vec<String> = key(&port).row(2).into_iter().map(|(_, cell)| cell).collect();
    assert_eq!(cells, ["P3", "Shore power berths", "34.8 M CNY", "5,880 t", "P2"]);
}

#[test]
fn the_worked_example_is_told_as_in_the_papers_figure_3() {
    let steps = decoding(&case("worked-example").into(), &[1, 2, 3, 4, 5, 6, 7, 8]);
    assert_eq!(
        steps.sentence(3),
        "Project 3 costs 104 M CNY. It builds 50% in year 1 and 50% in year 2, which leaves 6 M CNY \
         for year 2."
    );
    assert_eq!(
        steps.sentence(4),
        "Project 4 costs 60 M CNY. The money left allows no start in year 1, so it waits until year \
         2, and nothing below it may start sooner. It builds 10% in year 2 and 90% in year 3, which \
         leaves 4 M CNY for year 3."
    );
    assert_eq!(
        [0, 3, 8].map(|step| steps.table(step).matches("class=\"built").count()),
        [0, 4, 12]
    );
}

#[test]
fn a_turn_that_is_put_off_or_held_back_says_by_whom() {
    let port = Arc::new(case("port-8"));
    let steps = decoding(&port, &[3, 2, 5]);
    assert_eq!([1, 2, 3].map(|step| steps.project(step)), [Some(1), Some(2), Some(4)]);
    assert!(steps.sentence(2).starts_with("This turn was put off until Substation and cable"));
    assert!(
        steps
            .sentence(2)
            .contains("has to follow Substation and cable upgrade, so it starts in 2028")
    );
    assert!(
        decoding(&port, &[3])
            .sentence(1)
            .ends_with("needs Substation and cable upgrade, which is not built.")
    );

    let steps = decoding(&case("worked-example").into(), &[1, 2, 3, 4, 5, 6, 7, 8]);
    assert!(steps.sentence(6).contains("waits until year 4"));
    assert!(steps.sentence(7).contains("may not start before Project 6, which waited for money"));
}

#[test]
fn an_attempt_wins_draws_or_loses_and_must_keep_the_rules() {
    let scenario = Arc::new(case("edge/dent-in-the-front"));
    let own = decoding(&scenario, &[2]).plan;
    let verdict = |cost, co2| {
        let rivals = vec![Plan { cost: Money(cost), co2: Tonnes(co2), ..own.clone() }];
        Attempt::new(&scenario, &own, Some(rivals)).verdict()
    };
    assert_eq!(
        verdict(50.0, 31.0),
        "Your plan cuts 30 t for 50. The algorithm wins, with 31 t for 50."
    );
    assert!(verdict(50.0, 30.0).contains("A draw"));
    assert!(verdict(51.0, 30.0).contains("You win"));
    assert!(verdict(10.0, 20.0).contains("A new plan"));

    let port = Arc::new(case("port-8"));
    let attempt = Attempt::new(&port, &decoding(&port, &[1]).plan, None);
    assert!(attempt.verdict().starts_with("This order breaks a rule") && attempt.point().is_none());
}

#[test]
fn the_run_that_the_class_watches_is_the_solvers_own() {
    let port = Arc::new(case("port-8"));
    let weights = WeightRange { from: 0.3, to: 0.3, step: 0.01 };
    let mut settings =
        Settings { method: Method::WeightSets, seed: 5, weights, ..Settings::default() };
    settings.genetics.population = 6;
    let breeding = bred(&port, settings, 0.3, 60);
    for generations in [1, 10, 60] {
        settings.genetics.generations = generations;
        let plan = solve(port.clone(), settings).unwrap().plans.remove(0);
        let sentence = breeding.sentence(generations as usize);
        assert!(sentence.contains(&figures(&port, (plan.cost, plan.co2))), "{sentence}");
    }
}

#[test]
fn a_mating_is_told_gene_by_gene() {
    let individual = |projects: [i16; 4]| Individual {
        genes: projects.map(|p| Gene { project: p.unsigned_abs() - 1, wanted: p > 0 }).to_vec(),
        ..Individual::default()
    };
    let story = Mating {
        parents: [individual([1, 2, 3, 4]), individual([3, 4, 1, 2])],
        chances: [0.02, 0.005],
        cuts: Some(1..3),
        crossed: individual([1, 3, 2, 4]),
        child: individual([4, 3, -2, 1]),
    };
    let port = case("port-8");
    assert!(mating::selection(&story).ends_with("A 2%, B 0.5%."));
    assert!(mating::crossover(&story).contains("positions 2 to 3"));
    assert_eq!(
        mating::mutation(&port, &story),
        "P1 and P4 swap places. Wanted or not is flipped for P2."
    );
    let child =
        r#"<td class="mutated">P4</td><td class="cut">P3</td><td class="mutated"><s>P2</s></td>"#;
    assert!(mating::table(&port, 0.5, &story).contains(child));
}

#[test]
fn the_dent_is_the_plan_that_no_weight_picks() {
    // The front is (0, 0), (10, 20), (50, 30) and (100, 200), and the scales are 160 and 250 t.
    let scenario = Arc::new(case("edge/dent-in-the-front"));
    let plans = solved(&scenario, Method::AllOrders).plans;
    let weighing = Weighing::new(&scenario, &plans, 0.9).unwrap();
    assert!(weighing.sentence().ends_with("cuts 200 t for 100."));
    // Its neighbours tie at 0.5 a tonne: w / (1 - w) × 160 / 250 = 0.5.
    assert!((weighing.deepest_dent().unwrap().weight - 25.0 / 57.0).abs() < 1e-12);
    let words = weighing.dent_in_words();
    assert!(words.contains("30 t for 50") && words.ends_with("1 of the 4 plans."), "{words}");
    assert_eq!(weighing.table().columns[0].cells, ["Plan 1", "Plan 2", "Dent", "Winner"]);
}

#[test]
fn the_answers_in_the_written_lesson_hold() {
    let worked = Arc::new(case("worked-example"));
    assert_eq!(decoding(&worked, &[1, 2, 6, 7, 8, 5, 4, 3]).plan.co2, Tonnes(24_000.0));
    assert_eq!(solved(&worked, Method::AllOrders).plans.last().unwrap().co2, Tonnes(24_000.0));

    let port = Arc::new(case("port-8"));
    let [all, nsga2, auto] =
        [Method::AllOrders, Method::Nsga2, Method::Auto].map(|m| solved(&port, m).plans);
    assert_eq!(points(&nsga2), points(&all));
    assert_eq!(figures(&port, points(&auto)[0]), "68,820 t for 266.26 M CNY");
    let run = |plans: &[Plan]| {
        MethodRun::new(&Solution { plans: plans.to_vec(), ..solved(&worked, Method::Auto) }, 0.0)
    };
    let experiment =
        Experiment { currency: "CNY".into(), runs: vec![run(&all), run(&nsga2), run(&auto)] };
    assert!(
        experiment.why_auto_wins().unwrap().ends_with("64,492 t and auto's schedule 71,853 t.")
    );
    let weighing = Weighing::new(&port, &auto, 0.25).unwrap();
    assert!(weighing.score_note().contains("below zero"));
    assert!(weighing.sentence().contains("771 CNY a tonne"));
    assert!(weighing.dent_in_words().contains("73,121 t for 269.66 M"));
}

proptest! {
    #![proptest_config(seeded(60))]
    #[test]
    fn every_part_can_be_shown_for_any_pathway(scenario in any_pathway(5, 4), weight in 0..=4) {
        let (scenario, weight) = (Arc::new(scenario), f64::from(weight) / 4.0);
        let solution = solved(&scenario, Method::AllOrders);
        let steps = Decoding::new(&scenario, &Attempt::genes(&scenario, None));
        let attempt = Attempt::new(&scenario, &steps.plan, Some(solution.plans.clone()));
        let breeding = bred(&scenario, Settings::default(), weight, 2);
        let run = MethodRun::new(&solution, 1.0);
        let experiment = Experiment { currency: String::new(), runs: vec![run; 3] };

        let mut shown = vec![attempt.verdict(), attempt.chart(&[], SIZE).svg, experiment.sentence()];
        shown.extend((0..=steps.last_step()).map(|step| steps.sentence(step) + &steps.table(step)));
        shown.extend([breeding.sentence(2), breeding.mating(2), breeding.trend(2, SIZE).svg]);
        shown.extend(statement(&scenario).into_iter().chain([key(&scenario).html("Key")]));
        if let Some(weighing) = Weighing::new(&scenario, &solution.plans, weight) {
            shown.extend([weighing.sentence(), weighing.dent_in_words(), weighing.chart(SIZE).svg]);
        }
        prop_assert!(shown.iter().all(|text| !text.is_empty() && !text.contains("NaN")));
        prop_assert!(!attempt.verdict().contains("You win") && !attempt.verdict().contains("A new plan"));
    }
}
