use super::*;

#[test]
fn a_save_of_version_1_still_opens() {
    let save = save::read(include_str!("../../../tests/cases/format-1/browser-save.json")).unwrap();
    assert_eq!(save.edited, 1_797_840_000_000.0);
    assert_eq!(column(&save.draft, UnitCost), ["4,200", "ask \"finance\""]);
    let [budget, rate] = [budget(1), Setting::DiscountRate.into()];
    assert_eq!([budget, rate].map(|setting| text(&save.draft, setting)), ["", "low"]);
    let expected = [Spot::Setting(budget), Spot::Setting(rate), Spot::Cell(1, UnitCost)];
    assert_eq!(spots(&save.draft), [&expected[..], &[Spot::Cell(1, After)]].concat());
}

#[test]
fn a_damaged_save_is_not_half_read() {
    let text = save::write(&Draft::blank(1), 0.0);
    for damaged in
        [&text[..text.len() - 9], &text.replace("[0, \"unit_cost", "[7, \"unit_cost"), ""]
    {
        assert_eq!(save::read(damaged), Err(save::Unreadable::Damaged));
    }
}

#[test]
fn a_save_of_version_2_still_opens() {
    let save = save::read(include_str!("../../../tests/cases/format-2/browser-save.json")).unwrap();
    assert_eq!(column(&save.draft, UnitEnergySaved), ["Diesel: 24; Electricity: -75", "lots"]);
    let (used, year) =
        (SettingPath::energy_used(1), SettingPath::entry(Setting::Targets, 0).part("year"));
    assert_eq!([used, year].map(|path| text(&save.draft, path)), ["see bills", ""]);
    assert_eq!(text(&save.draft, SettingPath::energy_used(0)), "2027: 900; 2040: 1,200");
    let expected = [Spot::Setting(used), Spot::Setting(year), Spot::Cell(1, UnitEnergySaved)];
    assert_eq!(spots(&save.draft), expected);
}

/// Every box that the form can show for a draft, with `index` where it is in a list.
fn boxes(draft: &Draft, index: usize) -> Vec<SettingPath> {
    let of = |setting: Setting| {
        let whole = match setting.kind() {
            Kind::List(_) if index >= draft.entries(setting) => return Vec::new(),
            Kind::List(_) => SettingPath::entry(setting, index),
            _ => setting.into(),
        };
        let parts = whole.parts().iter().filter(|info| info.kind.names().is_none());
        if whole.parts().is_empty() {
            vec![whole]
        } else {
            parts.map(|it| whole.part(it.key)).collect()
        }
    };
    let special = [SettingPath::BUDGET_YEARS, SettingPath::energy_used(index)];
    Setting::ALL.into_iter().flat_map(of).chain(special).collect()
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn whatever_is_typed_survives_a_save(
        scenario in any_pathway(4, 3),
        typed in prop::collection::vec((0..4usize, 0..80usize, "[-0-9P.,:;%\" \t\né]{0,5}"), 0..12),
    ) {
        let mut draft = Draft::from(scenario.spec);
        for (index, place, text) in typed {
            let boxes = boxes(&draft, index);
            match Field::ALL.get(place) {
                Some(&field) => draft.enter(index, field, &text),
                None => draft.set(boxes[place % boxes.len()], &text),
            }
            draft.paste(&[], &[Name, UnitCost], &Block::read(&text));
        }
        prop_assert!(draft.check().is_ok() || !spots(&draft).is_empty());
        prop_assert_eq!(save::read(&save::write(&draft, 5.0)), Ok(save::Save { draft, edited: 5.0 }));
    }
}
