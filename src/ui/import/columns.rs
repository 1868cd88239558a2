//! The sheet's columns, each with what it is read as and its first cells.

use leptos::prelude::*;

use super::preview::Import;
use crate::io::sheet::{ColumnSummary, Kind, Meaning, column_letters, scale_name};

const MONEY_POWERS: [i32; 5] = [0, 3, 4, 6, 9];
const TONNE_POWERS: [i32; 5] = [-3, 0, 3, 4, 6];

#[component]
pub fn ColumnTable(import: Import) -> impl IntoView {
    let rows = move || import.reading.get().columns.iter().map(|c| row(c, import)).collect_view();
    view! {
        <table class="columns">
            <thead><tr><th>"Column"</th><th>"Read as"</th><th>"First cells"</th></tr></thead>
            <tbody>{rows}</tbody>
        </table>
    }
}

fn row(column: &ColumnSummary, import: Import) -> impl IntoView + use<> {
    let (index, letters) = (column.index, column_letters(column.index));
    let option = |value: String, label: String, is_selected: bool| {
        view! { <option value=value prop:selected=is_selected>{label}</option> }
    };
    let meanings = [None].into_iter().chain(Meaning::all().map(Some)).map(|meaning| {
        let (key, label) = meaning.map_or(("", "Not used"), |m| (m.key(), m.label()));
        option(key.into(), label.into(), meaning == column.meaning)
    });
    let of_tonnes = column.meaning.is_some_and(|meaning| meaning.kind() == Kind::Tonnes);
    let usual = if of_tonnes { TONNE_POWERS } else { MONEY_POWERS };
    let powers = usual.into_iter().chain(Some(column.power).filter(|power| !usual.contains(power)));
    let scales = powers.map(|power| {
        option(
            power.to_string(),
            format!("in {}", scale_name(power, of_tonnes)),
            power == column.power,
        )
    });
    let choose_meaning = move |event| {
        import.choose(|choices| {
            choices.powers.retain(|&(column, _)| column != index);
            choices.meanings.push((index, Meaning::with_key(&event_target_value(&event))));
        });
    };
    let choose_scale = move |event| {
        let power = event_target_value(&event).parse().ok();
        import.choose(|choices| choices.powers.extend(power.map(|power| (index, power))));
    };
    let sample = |(written, read): &(String, Option<String>)| {
        let read = read.as_ref().filter(|read| !read.eq_ignore_ascii_case(written));
        view! { <span>{read.map_or_else(|| written.clone(), |read| format!("{written} → {read}"))}</span> }
    };
    view! {
        <tr class:unused=column.meaning.is_none()>
            <th scope="row"><span class="letter">{letters.clone()}</span>{column.header.clone()}</th>
            <td>
                <select aria-label=format!("Column {letters} is read as") on:change=choose_meaning>{meanings.collect_view()}</select>
                <select aria-label=format!("Scale of column {letters}") hidden=!column.meaning.is_some_and(Meaning::is_amount) on:change=choose_scale>{scales.collect_view()}</select>
                <p class="hint">{column.treatment.join(", ")}</p>
            </td>
            <td class="samples">{column.samples.iter().map(sample).collect_view()}</td>
        </tr>
    }
}
