//! The sheet's columns, each with what it is read as and one cell worked through.

use leptos::prelude::*;

use super::preview::Import;
use crate::explain::capitalised;
use crate::io::sheet::{ColumnSummary, ImportAnswer, Meaning, scale_name};
use crate::model::Kind;

const MONEY_POWERS: &[i32] = &[0, 3, 4, 5, 6, 7, 9];
const TONNE_POWERS: &[i32] = &[-3, 0, 3, 4, 6];

#[component]
pub fn ColumnTable(import: Import) -> impl IntoView {
    let rows = move || import.reading.get().columns.iter().map(|c| row(c, import)).collect_view();
    view! {
        <table class="columns">
            <thead><tr><th>"Column"</th><th>"Read as"</th><th>"For example"</th></tr></thead>
            <tbody>{rows}</tbody>
        </table>
    }
}

fn option(value: String, label: String, is_selected: bool) -> impl IntoView {
    view! { <option value=value prop:selected=is_selected>{label}</option> }
}

fn row(column: &ColumnSummary, import: Import) -> impl IntoView + use<> {
    let address = column.address;
    let meanings = |is_usual: bool| {
        let meanings = Meaning::all().filter(|meaning| meaning.is_usual() == is_usual);
        meanings
            .map(|m| option(m.key().into(), m.label().into(), Some(m) == column.meaning))
            .collect_view()
    };
    let choose_meaning = move |event| {
        import.choose(|choices| {
            choices.answers.retain(
                |answer| !matches!(answer, ImportAnswer::Scale(other, _) if *other == address),
            );
            choices.answers.push(ImportAnswer::Use(
                address.into(),
                Meaning::with_key(&event_target_value(&event)),
            ));
        });
    };
    let choose_scale = move |event| {
        let power = event_target_value(&event).parse().ok();
        import.choose(|choices| {
            choices.answers.extend(power.map(|power| ImportAnswer::Scale(address, power)))
        });
    };
    let how = column
        .objection
        .as_ref()
        .map_or_else(|| column.treatment.join(", "), |holds| format!("it holds {holds}"));
    let example = column.worked.clone().unwrap_or_else(|| column.samples.join(" · "));
    view! {
        <tr class:unused=column.meaning.is_none()>
            <th scope="row"><span class="letter">{address.to_string()}</span>{column.header.clone()}</th>
            <td>
                <select aria-label=format!("Column {address} is read as") on:change=choose_meaning>
                    {option(String::new(), "Not used".into(), column.meaning.is_none())}
                    {meanings(true)}
                    <optgroup label="Less often">{meanings(false)}</optgroup>
                </select>
                <select aria-label=format!("Scale of column {address}") hidden=!column.meaning.is_some_and(Meaning::is_amount) on:change=choose_scale>{scales(column)}</select>
                <p class="hint">{capitalised(&how)}</p>
            </td>
            <td class="example" title=example.clone()>{example.clone()}</td>
        </tr>
    }
}

fn scales(column: &ColumnSummary) -> impl IntoView + use<> {
    let of_tonnes = column.meaning.is_some_and(|meaning| meaning.kind() == Kind::Tonnes);
    let usual = if of_tonnes { TONNE_POWERS } else { MONEY_POWERS };
    let own = Some(column.power).filter(|own| own.is_none_or(|power| !usual.contains(&power)));
    let scale = |power: Option<i32>| {
        let label = power
            .map_or("as written".into(), |power| format!("in {}", scale_name(power, of_tonnes)));
        option(
            power.map(|power| power.to_string()).unwrap_or_default(),
            label,
            power == column.power,
        )
    };
    usual.iter().copied().map(Some).chain(own).map(scale).collect_view()
}
