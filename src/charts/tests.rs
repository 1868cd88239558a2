use proptest::prelude::*;
use serde_json::json;

use super::axis::{Axis, Notation};
use super::*;
use crate::model::{Accounts, Money, Plan, Scenario, Schedule, Tonnes};
use crate::solver::Bound;
use crate::testing::{any_pathway, any_scenario, any_schedule, case, scenario, seeded};

const SIZE: Size = Size { width: 600, height: 300 };

fn plan(scenario: &Scenario, builds: &[(usize, usize)]) -> Plan {
    let mut schedule = Schedule::default();
    builds.iter().for_each(|&(project, start)| schedule.push(project, start, &[1.0]));
    Plan::new(scenario, schedule)
}

fn rows(table: &DataTable) -> Vec<String> {
    let row = |row: usize| table.columns.iter().map(|c| c.cells[row].as_str()).collect::<Vec<_>>();
    (0..table.rows()).map(|index| row(index).join(" | ")).collect()
}

fn labels(axis: &Axis, most: usize) -> Vec<String> {
    axis.ticks(most).into_iter().map(|tick| tick.1).collect()
}

/// Three budget years and a horizon of four, with money halving in worth each year.
fn small_port() -> Scenario {
    scenario(&json!({
        "format": 1, "currency": "EUR", "first_year": 2030, "annual_budget": [500, 500, 500],
        "horizon_years": 4, "discount_rate": 1.0, "annual_co2_goal": [0, 0, 5],
        "projects": [
            {"id": "Cable", "unit_cost": 40, "unit_co2": 0},
            {"id": "Berth", "unit_cost": 400, "unit_co2": 20, "after": ["Cable"]},
            {"id": "Lamps", "units": 4, "separable": true, "unit_cost": 10, "unit_co2": 1,
             "unit_annual_saving": 32},
            {"id": "Crane", "unit_cost": 80, "unit_co2": 3, "min_years": 2},
            {"id": "Never", "unit_cost": 1, "unit_co2": 9, "status": "excluded"},
        ]
    }))
}

#[test]
fn the_abatement_curve_matches_a_case_worked_by_hand() {
    let port = small_port();
    let curve = AbatementChart::new(&port, &plan(&port, &[(2, 0)]));
    let expected = [
        // Built in 2030, works for 3 years: 40 - 4 × 32 × (1/2 + 1/4 + 1/8) = -72, for 12 t.
        "Lamps | -6 | 12 | -72 | Yes",
        // Waits for the cable until 2031, works for 2 years: 400 / 2 = 200, for 40 t.
        "Berth | 5 | 40 | 200 | No",
        // Half in 2030 and half in 2031, works for 2 years: 40 + 40 / 2 = 60, for 6 t.
        "Crane | 10 | 6 | 60 | No",
        "Cable | – | 0 | 40 | No",
    ];
    assert_eq!(rows(&curve.table()), expected);

    // The berth's bar runs from 12 t to 52 t, up to 5 a tonne, with a gap to its neighbour.
    let chart = curve.draw(600);
    let ((left, top), (right, bottom)) = (chart.place(12.0, 5.0), chart.place(52.0, 0.0));
    let (x, width, height) = (left + 2, right - left - 2, bottom - top);
    assert!(chart.svg.contains(&format!(r#"x="{x}" y="{top}" width="{width}" height="{height}""#)));
}

#[test]
fn the_yearly_table_sets_each_cut_beside_its_goal() {
    let port = small_port();
    let table = YearlyCutChart::new(&port, &plan(&port, &[(2, 0), (0, 0), (1, 1)])).table();
    let expected =
        ["2030 | 0 | – | 0", "2031 | 4 | – | 4", "2032 | 24 | 5 | 28", "2033 | 24 | – | 52"];
    assert_eq!(rows(&table), expected);
}

#[test]
fn inclusion_counts_the_plans_that_build_each_project() {
    let port = small_port();
    let front =
        [&[][..], &[(2, 0)], &[(2, 0), (0, 0)], &[(2, 0), (0, 0), (1, 1)]].map(|b| plan(&port, b));
    let expected = [
        "Lamps | 3 | 75% | Yes",
        "Cable | 2 | 50% | No",
        "Berth | 1 | 25% | No",
        "Crane | 0 | 0% | No",
    ];
    assert_eq!(rows(&InclusionChart::new(&port, &front, &front[1]).table()), expected);
}

/// A pump is built in 2030 for 100 and lamps in 2031 for 40, of which a grant pays a quarter.
fn small_pathway() -> (Scenario, Plan, Accounts) {
    let site = scenario(&json!({
        "format": 2, "currency": "£", "first_year": 2030, "annual_budget": [100, 100],
        "horizon_years": 4, "baseline": {"co2": 1000}, "targets": [{"year": 2032, "cut": 0.5}],
        "capacities": [{"id": "Supply", "unit": "kW", "while": "working", "amount": 50}],
        "projects": [
            {"id": "Pump", "category": "Heat", "unit_cost": 100, "unit_co2": 400.4,
             "unit_annual_saving": 45, "uses": {"Supply": 40}},
            {"id": "Lamps", "category": "Light", "unit_cost": 40, "unit_co2": 150.4,
             "grant": {"share": 0.25}, "uses": {"Supply": 10}},
        ]
    }));
    let plan = plan(&site, &[(0, 0), (1, 1)]);
    let accounts = Accounts::of(&site, &plan.schedule);
    (site, plan, accounts)
}

#[test]
fn the_pathway_takes_each_category_off_the_baseline_and_adds_up_as_shown() {
    let (site, _, accounts) = small_pathway();
    let table = PathwayChart::new(&site, &accounts).unwrap().table();
    let expected = [
        "2030 | 1,000 t | 0 t | 0 t | 1,000 t | 0% lower | ",
        "2031 | 1,000 t | -400 t | 0 t | 600 t | 40% lower | ",
    ];
    assert_eq!(rows(&table)[..2], expected);
    // 400.4 t and 150.4 t come to 551 t, so one of them is rounded up.
    let sums = ["-401 t | -150 t", "-400 t | -151 t"]
        .map(|cuts| format!("2032 | 1,000 t | {cuts} | 449 t | 55% lower | 500 t"));
    assert!(sums.contains(&rows(&table)[2]), "{table:?}");
}

#[test]
fn the_cash_flow_runs_to_its_payback_and_a_capacity_says_when_it_is_full() {
    let (site, _, accounts) = small_pathway();
    let chart = CashFlowChart::new(&site, &accounts).with_band(vec![[-120.0, 20.0]; 4]);
    assert_eq!(rows(&chart.table())[1], "2031 | -£30 | £45 | £15 | -£85 | -£120 | £20");
    assert!(chart.draw(600).svg.contains("Pays back in 2033"));
    assert!(chart.caption().contains("Grants pay a further £10."));
    assert_eq!(CapacityChart::all(&site, &accounts)[0].caption(), "Full in 2032 and 2033.");
}

#[test]
fn ticks_are_round_and_the_title_carries_their_unit() {
    let cost = Axis::new("Cost", "CNY", &[266.26e6, 268.3e6]);
    assert_eq!(cost.title(), "Cost (M CNY)");
    assert_eq!(labels(&cost, 5), ["266.5", "267.0", "267.5", "268.0"]);
    assert_eq!(labels(&Axis::new("", "", &[-0.1, 0.3]), 5), ["-0.1", "0.0", "0.1", "0.2", "0.3"]);
    let years = Axis::new("Year", "", &[2026.5, 2028.5]).written_as(Notation::Year);
    assert_eq!(labels(&years, 10), ["2027", "2028"]);
}

#[test]
fn a_chart_places_points_where_it_draws_them() {
    let front = vec![(Money(10.0), Tonnes(1.0)), (Money(30.0), Tonnes(5.0))];
    let chart = ParetoChart::new("").with(SeriesStyle::Current, "", front).draw(SIZE);
    let (cheap, green) = (chart.place(10.0, 1.0), chart.place(30.0, 5.0));
    assert!(cheap.0 < green.0 && cheap.1 > green.1);
    let stair = format!("{},{} {},{} {},{} ", cheap.0, cheap.1, green.0, cheap.1, green.0, green.1);
    assert!(chart.svg.contains(&stair));
    assert!(chart.svg.contains(&format!(r#"<circle cx="{}" cy="{}""#, green.0, green.1)));
}

#[test]
fn names_stay_text() {
    let mut spec = case("edge/text-stays-text").spec;
    spec.currency = "<i>\u{1}\"#000000\"".into();
    let port = Scenario::new(spec).unwrap();
    let chosen = plan(&port, &[(0, 0)]);
    let front = std::slice::from_ref(&chosen);
    let pareto = ParetoChart::new(port.currency()).with(SeriesStyle::Current, "<b>", points(front));
    let mut markup = pareto.name((chosen.cost, chosen.co2), "<u>").draw(SIZE).svg;
    for figure in [
        &AbatementChart::new(&port, &chosen) as &dyn CaptionedChart,
        &InclusionChart::new(&port, front, &chosen),
    ] {
        markup += &(figure.draw(900).svg + &figure.table().html("<s>"));
    }
    let ours = "svg g rect circle polyline polygon text table thead tbody tr th td";
    for tag in markup.split('<').skip(1) {
        let name = tag.trim_start_matches('/').split([' ', '>']).next().unwrap();
        assert!(ours.split(' ').any(|known| known == name), "<{tag}");
    }
    assert!(markup.contains("&lt;i&gt; &quot;#000000&quot;") && !markup.contains(" style="));
}

proptest! {
    #![proptest_config(seeded(200))]
    #[test]
    fn any_points_are_placed_inside_the_picture(
        figures in prop::collection::vec(prop::array::uniform2(prop::sample::select(
            vec![0.0, 1e-300, 0.1, 7.0, 7.0 + 1e-12, -3e9, 1e18, f64::NAN, f64::INFINITY],
        )), 0..4),
        width in 0..900u32,
        height in 0..400u32,
    ) {
        let front: Vec<CostAndCo2> = figures.iter().map(|&[cost, co2]| (Money(cost), Tonnes(co2))).collect();
        let bound = Bound { corners: front.clone(), optimal: false, prices: Vec::new() };
        let chart = ParetoChart::new("EUR").with(SeriesStyle::Current, "Plans", front).bound(Some(&bound));
        let chart = chart.draw(Size { width, height });
        for [cost, co2] in figures {
            let (x, y) = chart.place(cost, co2);
            prop_assert!((0..chart.size.width as i32).contains(&x));
            prop_assert!((0..chart.size.height as i32).contains(&y));
        }
    }

    #[test]
    fn any_pathway_can_be_drawn_and_its_schedule_adds_up(site in any_pathway(5, 4), seed: u64) {
        let plan = Plan::new(&site, any_schedule(&site, seed));
        let accounts = Accounts::of(&site, &plan.schedule);
        let (pathway, cash) = (PathwayChart::new(&site, &accounts), CashFlowChart::new(&site, &accounts));
        let capacities = CapacityChart::all(&site, &accounts);
        let mut charts: Vec<&dyn CaptionedChart> = vec![&cash];
        charts.extend(pathway.iter().map(|chart| chart as &dyn CaptionedChart));
        charts.extend(capacities.iter().map(|chart| chart as &dyn CaptionedChart));
        for chart in charts {
            let all = chart.draw(330).svg + &chart.table().html("") + &chart.caption();
            prop_assert!(!all.contains("NaN") && !all.contains("inf"), "{all}");
            prop_assert_eq!(chart.table().rows(), chart.years().len());
        }

        let ScheduleFigures { money, co2, builds, spent, cuts } = ScheduleFigures::of(&site, &plan.schedule, &accounts);
        let by_project = (builds.iter().map(BuildFigures::invested).sum(), builds.iter().map(|it| it.cut).sum());
        prop_assert_eq!(money.write(by_project.0), money.write(spent.iter().sum()));
        prop_assert_eq!(co2.write(by_project.1), co2.write(cuts.iter().sum()));
    }

    #[test]
    fn every_figure_can_be_drawn_for_any_scenario(port in any_scenario(6, 4)) {
        let nothing = plan(&port, &[]);
        let figures: [&dyn CaptionedChart; 3] = [
            &AbatementChart::new(&port, &nothing),
            &YearlyCutChart::new(&port, &nothing),
            &InclusionChart::new(&port, &[], &nothing),
        ];
        for figure in figures {
            let all = figure.draw(330).svg + &figure.table().html("") + &figure.caption();
            prop_assert!(!all.contains("NaN") && !all.contains("=\"-1") && !all.contains("inf"), "{all}");
        }
    }
}
