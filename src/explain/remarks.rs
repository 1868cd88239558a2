//! Things in a scenario or a plan that the rules allow, but that may well be slips.

use crate::model::words::list;
use crate::model::{Accounts, Scenario};

/// A sentence or two for each thing that a reader of this plan should know.
pub fn remarks(scenario: &Scenario, accounts: &Accounts) -> Vec<String> {
    let oversaved = accounts.oversaved(scenario).into_iter().map(|(carrier, year)| {
        format!(
            "In {} the plan saves more of “{}” than the baseline uses. That is right only if the \
             surplus can be sold.",
            scenario.year_name(year),
            scenario.carriers[carrier].name
        )
    });
    missing_lives(scenario).into_iter().chain(oversaved).collect()
}

/// A project with no working life is never renewed and leaves no value, unlike its rivals.
fn missing_lives(scenario: &Scenario) -> Option<String> {
    let projects = &scenario.projects;
    let lifeless = projects.iter().filter(|project| !project.wears_out);
    let names: Vec<&str> = lifeless.map(|project| project.name.as_str()).collect();
    (scenario.spec.residual_value && (1..projects.len()).contains(&names.len())).then(|| {
        format!(
            "No working life is given for {}. So, unlike the other projects, {} credited with no \
             value left in {}.",
            list(&names, 3),
            if names.len() == 1 { "it is" } else { "they are" },
            scenario.year_name(scenario.horizon() - 1),
        )
    })
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;
    use crate::model::Build;
    use crate::testing::scenario;

    #[test]
    fn a_missing_life_and_a_saving_beyond_the_baseline_are_pointed_out() {
        let told = |residual_value: bool, used: i32| {
            let s = scenario(&json!({"format": 2, "first_year": 2030, "annual_budget": [9],
                "horizon_years": 3, "residual_value": residual_value,
                "carriers": [{"id": "gas", "co2": 1}], "baseline": {"energy": {"gas": used}},
                "projects": [{"id": "Pump", "unit_cost": 1, "unit_energy_saved": {"gas": 5}},
                    {"id": "Roof", "unit_cost": 1, "unit_co2": 1, "life_years": 30}]}));
            let pump = [Build { project: 0, start: 0, ratios: &[1.0] }];
            remarks(&s, &Accounts::of(&s, &pump.into_iter().collect()))
        };
        assert!(told(false, 5).is_empty());
        let [life, gas] = &told(true, 4)[..] else { panic!("two remarks are due") };
        assert!(
            life.starts_with("No working life is given for Pump.") && life.ends_with("in 2032.")
        );
        assert!(gas.starts_with("In 2031 the plan saves more of “gas”"));
    }
}
