use proptest::prelude::*;
use serde_json::json;

use super::*;
use crate::check::{self, Rule};
use crate::model::Plan;
use crate::testing::{any_pathway, any_schedule, scenario, seeded};

/// Two lamps, one in each of the first two years, and controls in the first.
fn lamps_and_controls() -> (Scenario, Accounts) {
    let scenario = scenario(&json!({
        "format": 2, "first_year": 2030, "annual_budget": [100, 100], "horizon_years": 5,
        "renew": true, "residual_value": true,
        "carriers": [{"id": "grid", "co2": {"2031": 4, "2034": 1}, "price": 10}],
        "baseline": {"co2": 20, "energy": {"grid": 2}, "reference_co2": 40},
        "targets": [{"year": 2032, "cut": 0.6, "binding": false}],
        "capacities": [{"id": "crew", "while": "building", "amount": 9}],
        "projects": [
            {"id": "lamps", "category": "Light", "units": 2, "separable": true, "unit_cost": 30,
             "unit_energy_saved": {"grid": 1}, "life_years": 3, "grant": {"share": 0.5}, "uses": {"crew": 2}},
            {"id": "controls", "category": "Light", "unit_cost": 8, "unit_energy_saved": {"grid": 1},
             "reduced_by": {"lamps": 0.5}},
        ],
    }));
    let mut schedule = Schedule::default();
    schedule.push(0, 0, &[0.5, 0.5]);
    schedule.push(1, 0, &[1.0]);
    let accounts = Accounts::of(&scenario, &schedule);
    (scenario, accounts)
}

#[test]
fn the_cash_flow_has_grants_renewals_and_overlaps() {
    let (_, accounts) = lamps_and_controls();
    assert_eq!(
        (accounts.invested(), accounts.sum(|year| year.granted)),
        (Money(38.0), Money(30.0))
    );
    // The first lamp is bought again in 2033, and has two of its three years left after 2034.
    assert_eq!(accounts.running_total(), [-23.0, -23.0, 2.0, -3.0, 22.0].map(Money));
    assert_eq!(accounts.payback_year(), Some(4));
    assert_eq!(accounts.years[4].residual_value, Money(20.0));
    assert_eq!(accounts.capacity_taken, [[2.0, 2.0, 0.0, 0.0, 0.0]]);
}

#[test]
fn a_target_is_missed_in_the_year_when_the_cleaner_grid_leaves_least_to_cut() {
    let (scenario, accounts) = lamps_and_controls();
    let cuts = [0.0, 6.0, 7.5, 5.0, 2.5].map(Tonnes).to_vec();
    assert_eq!(accounts.cuts_by_category(&scenario), [("Light", cuts)]);
    assert_eq!(accounts.emissions(&scenario), [28.0, 22.0, 18.5, 19.0, 19.5].map(Tonnes));
    let [gap] = accounts.target_gaps(&scenario)[..] else { panic!() };
    assert_eq!((gap.reduction, gap.worst_year, gap.shortfall), (0.5375, 4, Tonnes(3.5)));
    assert_eq!(accounts.oversaved(&scenario), [(0, 2)]);
}

proptest! {
    #![proptest_config(seeded(300))]
    #[test]
    fn the_accounts_the_plan_and_the_checker_agree(scenario in any_pathway(5, 4), seed: u64) {
        let plan = Plan::new(&scenario, any_schedule(&scenario, seed));
        prop_assert!(check::faults(&scenario, &plan).iter().all(|fault| fault.rule != Rule::Figures));
        let accounts = Accounts::of(&scenario, &plan.schedule);
        let parts = accounts.discounted(&scenario);
        let by_year = parts.spent + parts.renewed - parts.saved - parts.residual_value;
        let by_build: Money = accounts.builds.iter().map(|build| build.cost).sum();
        let cut: Tonnes = accounts.builds.iter().map(BuildAccount::cut).sum();
        for error in [(by_year - plan.cost).0, (by_build - plan.cost).0, (cut - plan.co2).0] {
            prop_assert!(error.abs() < 1e-6, "{error}");
        }
    }
}
