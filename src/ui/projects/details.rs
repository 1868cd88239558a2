//! The panel with every field of one project.

use leptos::prelude::*;

use super::form::Form;
use crate::draft::{Draft, Spot};
use crate::model::Field::{self, *};
use crate::model::Names;
use crate::ui::kit::Dialog;

/// A field that is not listed here comes first, with the project's name.
const GROUPS: [(&str, &[Field]); 3] = [
    ("What it costs", &[UnitCost, Grant, CostChange, UnitSpeedupSaving, CostRange]),
    (
        "What it does",
        &[UnitCo2, UnitEnergySaved, UnitAnnualSaving, LifeYears, Renew, ReducedBy, EffectRange],
    ),
    (
        "When it can be built",
        &[
            MinYears,
            MaxYears,
            Phasing,
            EarliestStart,
            LatestStart,
            LatestFinish,
            After,
            Needs,
            Uses,
        ],
    ),
];

pub fn details(form: Form, row: usize, on_close: Callback<()>) -> Option<AnyView> {
    let draft = form.library.history.read_untracked().present().clone();
    let title = draft.rows().get(row)?.title().to_owned();
    let boxes = |fields: &mut dyn Iterator<Item = Field>| {
        let shown = fields.filter(|&field| can_be_filled(&draft, row, field));
        view! { <div class="fields thirds">{shown.map(|field| form.explained(Spot::Cell(row, field))).collect_view()}</div> }
    };
    let is_grouped = |field: &Field| GROUPS.iter().any(|(_, fields)| fields.contains(field));
    let first = boxes(&mut Field::ALL.into_iter().filter(|field| !is_grouped(field)));
    let groups = GROUPS
        .map(|(title, fields)| view! { <h3>{title}</h3>{boxes(&mut fields.iter().copied())} });
    Some(
        view! { <Dialog title=title class="details" on_close=on_close>{first}{groups}</Dialog> }
            .into_any(),
    )
}

/// There is no energy to save without a carrier, and no capacity to take without one.
fn can_be_filled(draft: &Draft, row: usize, field: Field) -> bool {
    let lacks_names = match field.kind().names() {
        Some(Names::Carrier) => draft.frame().carriers.is_empty(),
        Some(Names::Capacity) => draft.frame().capacities.is_empty(),
        _ => false,
    };
    !lacks_names || draft.rows()[row].uses(field)
}
