use proptest::prelude::*;

use super::*;
use crate::model::Field::{
    After, Id, MinYears, Name, Needs, ReducedBy, UnitCo2, UnitCost, UnitEnergySaved, Units,
};
use crate::model::{Names, fuels};
use crate::testing::{any_pathway, case, seeded};

mod pathway;
mod saves;

fn draft_of(name: &str) -> Draft {
    case(name).spec.into()
}

fn column(draft: &Draft, field: Field) -> Vec<String> {
    let directory = Directory::of(draft);
    draft.rows().iter().map(|row| directory.shown(row, field)).collect()
}

fn budget(year: usize) -> SettingPath {
    SettingPath::entry(Setting::AnnualBudget, year)
}

fn alternatives(group: usize) -> SettingPath {
    SettingPath::entry(Setting::OneOf, group)
}

fn text(draft: &Draft, setting: impl Into<SettingPath>) -> String {
    draft.text(setting, &Directory::of(draft))
}

fn spots(draft: &Draft) -> Vec<Spot> {
    draft.check().err().into_iter().flatten().map(|flaw| flaw.spot).collect()
}

#[test]
fn a_new_draft_is_a_scenario_once_its_blanks_are_filled() {
    let mut draft = Draft::blank(2027);
    draft.set(SettingPath::BUDGET_YEARS, "2");
    let flaws = draft.check().unwrap_err();
    assert!(flaws.len() == 4 && flaws.iter().all(|flaw| flaw.is_blank), "{flaws:?}");
    draft.set(budget(0), "1.5M");
    draft.set(budget(1), "0");
    draft.enter(0, UnitCost, "€4,200");
    draft.enter(0, UnitCo2, "850 kg");
    let spec = draft.check().unwrap().spec;
    assert_eq!(spec.annual_budget, [1.5e6, 0.0]);
    assert_eq!((spec.projects[0].unit_cost, spec.projects[0].unit_co2), (4200.0, 0.85));
}

#[test]
fn what_cannot_be_read_stays_as_typed_and_is_marked_with_its_fix() {
    let mut draft = draft_of("port-8");
    draft.enter(2, UnitCost, "about six million");
    draft.set(SettingPath::BUDGET_YEARS, "100000");
    assert_eq!(column(&draft, UnitCost)[1..3], ["24,000,000", "about six million"]);
    assert_eq!(text(&draft, SettingPath::BUDGET_YEARS), "100000");
    let flaws = draft.check().unwrap_err();
    assert!(flaws[0].mistake.cause.contains("limit of 50"));
    assert!(
        Flaw::at(&flaws, Spot::Cell(2, UnitCost)).unwrap().mistake.fix.contains("Write one figure")
    );
    assert_eq!(Flaw::at(&flaws, Spot::Cell(2, UnitCo2)), None);
}

#[test]
fn a_value_out_of_range_is_marked_at_its_own_spot_in_the_pages_words() {
    let mut draft = draft_of("port-8");
    draft.enter(1, MinYears, "3");
    draft.set(budget(1), "-1");
    draft.set(budget(3), "-2");
    draft.set(alternatives(0), "P1; P4");
    draft.set(alternatives(1), "P5; Windmill");
    let [first, second, group] = [budget(1), budget(3), alternatives(1)].map(Spot::Setting);
    assert_eq!(spots(&draft), [first, second, group, Spot::Cell(1, MinYears)]);
    let message = draft.check().unwrap_err()[3].mistake.to_string();
    let expected = "upgrade, Shortest build: “Shortest build” (3) is over “Longest build” (2)";
    assert!(message.contains(expected), "{message}");
}

#[test]
fn a_cleared_cell_takes_its_default_but_a_cost_has_none() {
    let mut draft = draft_of("port-8");
    draft.fill(&[0], &[Units, UnitCost], "");
    assert_eq!(draft.rows()[0].project().units, 1);
    assert_eq!(spots(&draft), [Spot::Cell(0, UnitCost)]);
}

#[test]
fn links_are_typed_and_shown_by_name_and_survive_renaming() {
    let mut draft = draft_of("port-8");
    draft.enter(7, Needs, "led yard LIGHTING; P2");
    draft.enter(1, Id, "grid");
    draft.enter(1, Name, "Grid");
    assert_eq!(draft.check().unwrap().spec.projects[7].needs, ["P1", "grid"]);
    assert_eq!(column(&draft, Needs)[7], "LED yard lighting; Grid");
}

#[test]
fn a_name_that_would_not_read_back_gives_way_to_the_id() {
    let mut draft = draft_of("edge/text-stays-text");
    draft.enter(0, After, "B; C");
    assert_eq!(column(&draft, After)[0], "=1+1; C");
    draft.enter(0, Name, "=1+1");
    assert_eq!(column(&draft, After)[0], "B; C");
}

#[test]
fn the_last_link_of_a_list_is_completed_with_other_projects() {
    let directory = Directory::of(&draft_of("port-8"));
    let tractors = "Electric terminal tractors";
    let choices = vec![(tractors.to_owned(), format!("P1; {tractors}"))];
    assert_eq!(
        directory.list(Names::Project).offers("P1; elec", Some(3)),
        Offers { choices, completes: true }
    );
    assert!(!directory.list(Names::Project).offers("P1", Some(3)).completes);
}

#[test]
fn a_word_is_completed_from_its_first_letters() {
    let choices = vec![("no".to_owned(), "no".to_owned())];
    assert_eq!(Offers::of_words(&["yes", "no"], "N"), Offers { choices, completes: true });
    assert!(!Offers::of_words(&["yes", "no"], "ja").completes);
}

#[test]
fn a_rate_is_a_percentage_with_or_without_its_sign() {
    let mut draft = Draft::blank(1);
    for (typed, rate, shown) in
        [("6 %", 0.06, "6%"), ("1.5", 0.015, "1.5%"), ("0.5", 0.005, "0.5%")]
    {
        draft.set(Setting::DiscountRate, typed);
        assert_eq!(
            (draft.frame().discount_rate, &*text(&draft, Setting::DiscountRate)),
            (rate, shown)
        );
    }
}

#[test]
fn more_budget_years_do_not_change_a_price() {
    let mut draft = draft_of("edge/one-project");
    draft.fill(&[0], &[Field::MaxYears], "");
    draft.enter(0, Field::UnitSpeedupSaving, "10");
    let years = draft.frame().annual_budget.len() as u32;
    let mut pasted = draft.clone();
    draft.set(SettingPath::BUDGET_YEARS, "8");
    pasted.spread(budget(0), &Block::read(&"9\t".repeat(8)));
    assert_eq!([draft, pasted].map(|it| it.rows()[0].project().max_years), [Some(years); 2]);
}

#[test]
fn a_pasted_row_of_budgets_fills_the_years_and_adds_to_them() {
    let mut draft = draft_of("edge/one-project");
    draft.spread(budget(2), &Block::read("5\t6k\r\n"));
    assert_eq!(draft.frame().annual_budget, [100.0, 100.0, 5.0, 6000.0]);
}

#[test]
fn deleting_a_project_takes_its_links_with_it() {
    let mut draft = draft_of("port-8");
    draft.set(alternatives(0), "P1; P2");
    assert_eq!(draft.delete(&[1]), 2);
    let spec = draft.check().unwrap().spec;
    assert_eq!((spec.projects.len(), spec.one_of.len()), (7, 0));
}

#[test]
fn new_and_copied_projects_get_ids_of_their_own() {
    let mut draft = draft_of("port-8");
    draft.delete(&[0, 2, 3, 4, 5, 6]);
    draft.duplicate(&[0]);
    draft.append(5);
    assert_eq!(column(&draft, Id), ["P2", "P3", "P8", "P4", "P5", "P6", "P7", "P9"]);
    assert_eq!(column(&draft, Name)[1], "Substation and cable upgrade (copy)");
}

#[test]
fn sorting_counts_figures_as_figures_and_puts_blanks_last() {
    let mut draft = Draft::blank(1);
    draft.paste(&[0], &[Id, UnitCost], &Block::read("p10\t90\nP2\t\nP1\t1000\nA\ttbc"));
    draft.sort(Id, false);
    assert_eq!(column(&draft, Id), ["A", "P1", "P2", "p10"]);
    draft.sort(UnitCost, true);
    assert_eq!(column(&draft, UnitCost), ["tbc", "1,000", "90", ""]);
}

#[test]
fn a_filter_needs_all_its_words_in_any_case() {
    assert_eq!(draft_of("port-8").matching("ELECTRIC"), [3, 6]);
    assert_eq!(draft_of("port-8").matching("crane electric required"), [3]);
}

#[test]
fn a_block_from_excel_is_read_with_its_quotes_and_its_decimal_commas() {
    let mut draft = Draft::blank(1);
    let block = "\"Lamps,\n\"\"LED\"\"\"\t4.200\t0,85\tPump\r\nPump\t1.200.000\t12\t\r\n";
    let report = draft.paste(&[0], &[Name, UnitCost, UnitCo2, After], &Block::read(block));
    assert_eq!(report, "Pasted 2 rows.");
    assert_eq!(column(&draft, Name), ["Lamps,\n\"LED\"", "Pump"]);
    assert_eq!(column(&draft, UnitCost), ["4,200", "1,200,000"]);
    assert_eq!(draft.rows()[0].project().after, ["P2"]);
}

#[test]
fn a_paste_says_what_it_guessed_and_what_it_left_out() {
    let mut draft = Draft::blank(1);
    let report = draft.paste(&[0], &[UnitCost], &Block::read(&"1.200\tmore\n".repeat(6_000)));
    for phrase in ["Pasted 5,000 rows", "limit of 5,000", "left out", "“1.200” was read as 1.2"]
    {
        assert!(report.contains(phrase), "{report}");
    }
}

#[test]
fn a_table_under_headings_is_told_from_a_block_of_cells() {
    assert!(Block::read("Project\tCost (k€)\tCO2\nLamps\t42\t8").has_headings());
    assert!(!Block::read("Pump\t7\t1\nLamps\t42\t8").has_headings());
    assert!(!Block::read("Pump\nLamps").has_headings());
}

#[test]
fn a_copied_name_is_no_formula_and_pastes_back_the_same() {
    let original = draft_of("edge/text-stays-text");
    assert_eq!(original.copy(&[1], &[Name]), " =1+1");
    let mut draft = original.clone();
    draft.paste(&[0, 1, 2], &[Name], &Block::read(&original.copy(&[0, 1, 2], &[Name])));
    assert_eq!(draft, original);
}

#[test]
fn undo_and_redo_walk_through_the_edits() {
    let [a, b, c] = [1, 2, 3].map(Draft::blank);
    let mut history = History::from(a.clone());
    assert!(history.record(b.clone()) && !history.record(b.clone()));
    assert!(history.undo() && !history.undo() && *history.present() == a);
    assert!(history.redo() && *history.present() == b);
    assert!(history.undo() && history.record(c) && !history.can_redo() && history.can_undo());
}

#[test]
fn the_cursor_stops_at_the_edges_and_tab_wraps() {
    let at = |row, column| Position { row, column };
    let last = at(2, 3);
    assert_eq!(at(1, 1).moved(-5, isize::MAX, last), at(0, 3));
    assert_eq!([at(0, 3), last].map(|cell| cell.tabbed(false, last)), [Some(at(1, 0)), None]);
    assert_eq!(at(0, 0).tabbed(true, last), None);
    let selection = Selection { anchor: at(9, 1), cursor: at(1, 2) }.within(last);
    assert!(selection.contains(at(2, 1)) && !selection.contains(at(3, 1)));
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn copying_every_cell_and_pasting_it_back_changes_nothing(scenario in any_pathway(6, 4)) {
        let mut draft = Draft::from(scenario.spec.clone());
        let rows = draft.matching("");
        let block = Block::read(&draft.copy(&rows, &Field::ALL));
        draft.fill(&rows, &Field::ALL, "");
        draft.paste(&rows, &Field::ALL, &block);
        prop_assert_eq!(draft.check(), Ok(scenario));
    }
}
