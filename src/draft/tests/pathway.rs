use super::*;
use crate::model::{BaselineField, Series, Tonnes};

fn target(part: &'static str) -> SettingPath {
    SettingPath::entry(Setting::Targets, 0).part(part)
}

#[test]
fn three_figures_make_a_baseline_and_a_target() {
    let mut draft = draft_of("port-8");
    draft.set(target("cut"), "50");
    assert_eq!(spots(&draft), [Setting::Targets.into(), target("year")].map(Spot::Setting));
    draft.set(SettingPath::baseline(BaselineField::Co2), "40 kt");
    draft.set(target("year"), &draft.year_label(11).to_string());
    let spec = draft.check().unwrap().spec;
    assert_eq!(spec.baseline.as_ref().unwrap().co2, Series::Flat(40_000.0));
    assert_eq!((spec.targets[0].cut, spec.horizon_years), (0.5, Some(12)));

    draft.remove_entry(Setting::Targets, 0);
    draft.set(SettingPath::baseline(BaselineField::Co2), "");
    assert_eq!(draft.check().unwrap().spec.format(), 1);
}

#[test]
fn energy_is_typed_by_the_name_of_its_fuel_and_stands_in_for_co2() {
    let mut draft = draft_of("port-8");
    draft.add_carrier(fuels::ALL.iter().find(|fuel| fuel.id == "gas"));
    draft.enter(0, UnitCo2, "");
    assert_eq!(spots(&draft), [Spot::Cell(0, UnitCo2)]);
    draft.enter(0, UnitEnergySaved, "natural GAS: 1,200");
    assert_eq!(column(&draft, UnitEnergySaved)[0], "Natural gas: 1,200");
    assert_eq!(draft.check().unwrap().spec.projects[0].unit_energy_saved, [("gas".into(), 1200.0)]);

    draft.set(SettingPath::energy_used(0), "1000");
    assert_eq!(draft.first_year_emissions(), Some(Tonnes(183.0)));
    draft.remove_entry(Setting::Carriers, 0);
    assert_eq!(spots(&draft), [Spot::Cell(0, UnitEnergySaved)]);
}

#[test]
fn unread_text_stays_with_its_carrier_when_an_earlier_one_is_removed() {
    let mut draft = draft_of("port-8");
    (0..2).for_each(|_| draft.add_carrier(Some(&fuels::ALL[0])));
    draft.set(SettingPath::energy_used(1), "see bills");
    draft.remove_entry(Setting::Carriers, 0);
    assert_eq!(draft.frame().carriers[0].id, "grid-2");
    assert_eq!(text(&draft, SettingPath::energy_used(0)), "see bills");
}

#[test]
fn an_overlap_follows_a_new_id_and_goes_with_a_deleted_project() {
    let mut draft = draft_of("port-8");
    draft.enter(7, ReducedBy, "LED yard lighting: 40");
    draft.enter(0, Id, "lamps");
    assert_eq!(draft.rows()[7].project().reduced_by, [("lamps".into(), 0.4)]);
    assert_eq!(draft.delete(&[0]), 1);
}

#[test]
fn a_share_out_of_range_is_told_in_percent() {
    let mut draft = draft_of("port-8");
    draft.set(Setting::DiscountRate, "150");
    assert_eq!(draft.check().unwrap_err()[0].mistake.cause, "150% is not between 0% and 100%");
}
