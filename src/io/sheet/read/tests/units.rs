//! A column is read by its unit, wherever that is written.

use super::*;

/// Each sheet has one project, with this cost, CO2 and yearly saving.
#[track_caller]
fn assert_read(sheets: &[(&str, [f64; 3])]) {
    for (text, expected) in sheets {
        let [p] = &projects(text)[..] else { panic!("{text}") };
        let read = [p.unit_cost, p.unit_co2, p.unit_annual_saving];
        assert!(
            read.iter().zip(expected).all(|(a, b)| (a - b).abs() <= 1e-9 * b.abs()),
            "{text}: {read:?}"
        );
    }
}

fn refusal(text: &str, choices: &Choices) -> String {
    match &read(text.as_bytes(), choices).unwrap().missing[..] {
        [Missing::SuitableColumn(mistake), ..] => mistake.to_string(),
        other => panic!("{text}: {other:?}"),
    }
}

#[test]
fn scales_and_periods_are_known_in_many_languages() {
    assert_read(&[
        (
            "Maßnahme;Investition [T€];Einsparung [MWh/a];Einsparung [€/a];CO2-Einsparung [t/a]\nA;45,5;80;16.000;32",
            [45_500.0, 32.0, 16e3],
        ),
        (
            "Measure,Investment (Rs. Lakh),Annual savings (Rs. Lakh),Emission reduction (tCO2/annum)\nA,1.1 Cr,9.6,330",
            [11e6, 330.0, 96e4],
        ),
        (
            "Projeto;Investimento (R$ mil);Economia mensal (R$);Redução de emissões (tCO2e/ano)\nA;450;800;60",
            [45e4, 60.0, 9_600.0],
        ),
        (
            "対策名,投資額（百万円）,CO2削減量（t-CO2/年）,削減金額（千円/年）\nA,12,45,2400",
            [12e6, 45.0, 24e5],
        ),
        (
            "Project,Capital cost ($000s),10-year GHG reduction (tonnes)\nA,500,2000",
            [5e5, 200.0, 0.0],
        ),
        ("Project,Cost,Carbon saved (tC/yr)\nA,50000,12", [5e4, 44.0, 0.0]),
    ]);
}

#[test]
fn a_unit_may_come_from_the_cells_a_column_or_a_note() {
    assert_read(&[
        ("Report 26-04: forecast ($000s)\nName,Cost,CO2 cut\nA,340,41", [34e4, 41.0, 0.0]),
        ("Project,Cost,Annual saving\nA,50000,20 t", [5e4, 20.0, 0.0]),
        ("Project,Cost (£),Carbon saving,Unit\nA,50000,20000,kgCO2e/yr", [5e4, 20.0, 0.0]),
        ("Project,Cost,Annual saving,Currency,CO2 cut (t/yr)\nA,50,4,kEUR,20", [5e4, 20.0, 4e3]),
        (
            "Costs in £m; savings in £k; CO2 in kg\nProject,Cost,Annual saving,CO2 cut\nA,2,90,500000",
            [2e6, 500.0, 9e4],
        ),
    ]);
}

#[test]
fn a_rate_is_multiplied_out_where_the_sheet_has_the_quantity() {
    assert_read(&[
        (
            "Action;Surface (m²);Coût (€ HT/m²);Gain GES (kgCO2e/m².an)\nA;1 200;45;6,5",
            [54e3, 7.8, 0.0],
        ),
        (
            "Name,Size (MW),Cost per kW,Annual generation (MWh),Carbon factor (kg/kWh)\nA,2,950,1800,0.2",
            [19e5, 360.0, 0.0],
        ),
    ]);
    // A tariff times a year's energy is no price.
    let tariff = "Name,Annual saving (kWh),Price (€/kWh),CO2 cut (t/yr)\nA,9000,0.2,3";
    assert!(refusal(tariff, &budgeted()).contains("a rate per kWh"));
}

#[test]
fn a_cost_per_tonne_is_never_the_cost_even_when_it_is_chosen() {
    let text = "Name,Cost (€/t),CO2 cut (t/yr)\nA,15,40";
    let chosen = answered(ImportAnswer::Use(
        ColumnAddress { table: 0, index: 1 }.into(),
        Some(Meaning::COST),
    ));
    for choices in [budgeted(), chosen] {
        assert!(refusal(text, &choices).contains("a cost per tonne"));
    }
}

#[test]
fn an_unknown_word_among_the_units_is_a_doubt() {
    let reading = reading("Name,Cost (zorkmids),CO2 cut (t/yr)\nA,15000,4");
    assert!(reading.doubts[0].question.contains("\"zorkmids\" is not known"), "{reading:?}");
}

#[test]
fn levels_give_their_difference() {
    assert_read(&[
        (
            "Name,Capex,Energy cost before (€/yr),Energy cost after (€/yr),CO2 before (t/yr),CO2 after (t/yr)\nA,50000,30000,22000,100,70",
            [5e4, 30.0, 8e3],
        ),
        (
            "Medida;Inversión;Emisiones actuales (tCO2/año);Reducción (%)\nA;120000;200;30",
            [12e4, 60.0, 0.0],
        ),
    ]);
    assert!(
        refusal("Name,Cost,Baseline emissions (t/yr)\nA,9000,40", &budgeted())
            .contains("the level before")
    );
    let half = reading("Name,Cost,CO2 before (t/yr),CO2 after (t/yr)\nA,9000,40,\n");
    assert_eq!(faults(&half), ["D2: the CO₂ cut is blank"]);
}

#[test]
fn parts_are_added_but_not_to_their_total() {
    assert_read(&[
        (
            "Name,Equipment cost,Labour cost,Scope 1 cut (t/yr),Scope 2 cut (t/yr)\nA,40000,10000,28,-9",
            [5e4, 19.0, 0.0],
        ),
        (
            "Name,Cost,CO2 cut (t/yr),Gas saving (£/yr),Power saving (£/yr),Energy saving (£/yr)\nA,50000,9,3000,1000,4000",
            [5e4, 9.0, 4e3],
        ),
        (
            "Name,Cost,CO2 cut (t/yr),Net saving (£/yr),O&M (£/yr)\nA,50000,9,3000,1000",
            [5e4, 9.0, 3e3],
        ),
        ("Name,Cost,CO2 cut 2030 (t/yr),CO2 cut 2040 (t/yr)\nA,50000,9,12", [5e4, 12.0, 0.0]),
        ("Name,2027,2028,2029,CO2 cut (t/yr)\nA,10000,20000,10000,9", [4e4, 9.0, 0.0]),
        ("Name,Cost low,Cost high,CO2 cut (t/yr)\nA,40000,60000,9", [5e4, 9.0, 0.0]),
    ]);
}

#[test]
fn a_word_in_an_optional_column_costs_only_its_cell() {
    let reading =
        reading("Name,Cost,CO2 cut (t/yr),Life\nA,9000,4,Ongoing\nB,8000,3,12\nC,7000,2,10-15\n");
    assert_eq!(faults(&reading), ["D4: \"10-15\" is not a number of years"]);
    assert_eq!(
        spec(&reading).projects.iter().map(|p| p.life_years).collect::<Vec<_>>(),
        [None, Some(12)]
    );
    assert!(reading.notes[0].text.contains("\"Ongoing\" (D2)"));
}

#[test]
fn the_habits_of_audits_and_council_papers_are_known() {
    assert_read(&[
        (
            "Name;Investment (Rs.);Units saved per year;Savings p.a. (Rs.);CO2 cut (t/yr)\nA;Rs. 2,40,000/-;31126;Rs. 1,65,000/-;22",
            [24e4, 22.0, 165e3],
        ),
        (
            ",,(Rs. in Crore)\nName,Cost,CO2 cut (t/yr)\n(1),(2),(3)\nA,42.5,9800",
            [425e6, 9_800.0, 0.0],
        ),
        (
            "Name,Capital £'000,Revenue cost / (saving) £'000,CO2 increase / (cut) t/yr\nA,145,(24),(21)",
            [145e3, 21.0, 24e3],
        ),
        (
            "Name,Cost,Saving / (cost) a year,CO2 cut (t/yr),Co-benefits\nA,9000,(240),2,Air",
            [9e3, 2.0, -240.0],
        ),
        (
            "Medida de ahorro,Inversión (M.N.),Ahorro bimestral,CO2 evitado (kg/bimestre)\nA,1.4 mdp,7000,2000",
            [14e5, 12.0, 42e3],
        ),
        ("Name,Cost,Cumulative GHG cut 2025-2030 (t)\nA,No cost,18000", [0.0, 3e3, 0.0]),
    ]);
}

#[test]
fn an_ambiguous_word_in_a_few_cells_is_settled_for_those_alone() {
    let text =
        "Name;Coste;CO2 cut (t/yr)\nA;4,5 millones €;1500\nB;1,2 millones €;450\nC;350 mil €;120";
    assert_eq!(figures(text, &budgeted()), [(45e5, 1_500.0), (12e5, 450.0), (35e4, 120.0)]);
    assert_eq!(reading(text).doubts.len(), 1);
}

#[test]
fn approximate_figures_are_taken_only_on_the_users_word() {
    let text = "Name,2026/27,2027/28,CO2 cut (t/yr)\nA,approx. $45k, $ - ,~38";
    assert_eq!(reading(text).unreadable.len(), 1);
    assert_eq!(figures(text, &answered(ImportAnswer::TakeApproximations(true))), [(45e3, 38.0)]);
}

#[test]
fn a_yearly_figure_under_unknown_words_is_asked_about() {
    let text = "Name,Cost,CO2 cut (t/yr),Windfall (€/yr)\nA,9000,3,700";
    let [doubt] = &reading(text).doubts[..] else { panic!() };
    let taken = read(text.as_bytes(), &answered(doubt.options[0].0.clone())).unwrap();
    assert_eq!(
        [projects(text)[0].unit_annual_saving, spec(&taken).projects[0].unit_annual_saving],
        [0.0, 700.0]
    );
}

#[test]
fn a_header_with_a_bare_rate_in_it_is_found() {
    assert_read(&[
        ("Project,Cost (£),CO2 saved (t/yr),£/tCO2e\nA,42500,18,118", [42_500.0, 18.0, 0.0]),
        ("Roofs\nProject,Cost,CO2 cut (t/yr),$/t CO2-e,$/m²\nA,9000,3,90,45", [9e3, 3.0, 0.0]),
    ]);
}

#[test]
fn figures_for_a_lifetime_are_spread_over_the_life() {
    assert_read(&[
        (
            "Name,Cost,Life,tCO2e LT,Lifetime savings\nA,48600,20,380,$122000",
            [48_600.0, 19.0, 6_100.0],
        ),
        (
            "Name,Cost,Life,CO2 cut (t/yr),Lifetime savings (£),Saving (£/yr)\nA,9000,10,3,9000,700",
            [9e3, 3.0, 700.0],
        ),
        (
            "Name,Cost,Life,CO2 cut (t/yr),Lifetime net savings (£)\nA,9000,10,3,4000",
            [9e3, 3.0, 0.0],
        ),
        ("Name,Cost,CO2 cut (t/yr),Lifetime savings (£)\nA,9000,3,14000", [9e3, 3.0, 0.0]),
    ]);
    let column = ColumnAddress { table: 0, index: 3 };
    let chosen = answered(ImportAnswer::Use(column.into(), Some(Meaning::SAVING)));
    let text = "Name,Cost,CO2 cut (t/yr),Lifetime savings (£)\nA,9000,3,14000";
    assert!(read(text.as_bytes(), &chosen).unwrap().missing.contains(&Missing::Life));
}

#[test]
fn a_net_cost_is_not_offered_as_a_part_of_the_cost() {
    let reading = reading("Name,Installed cost,Net cost,CO2 cut (t/yr)\nA,9000,8100,3");
    assert_eq!(reading.doubts[0].options.len(), 2);
}

#[test]
fn projects_that_share_a_name_are_kept_and_named() {
    let reading = reading("Measure,Cost,CO2 cut (t/yr)\nLED,9000,3\nLED,7000,2\nSolar,8000,4");
    assert_eq!(reading.projects, 3);
    assert!(reading.notes.iter().any(|note| note.text.ends_with("each is kept: \"LED\"")));
}
