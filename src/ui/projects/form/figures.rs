//! Fields with several figures, each in a box of its own. The boxes edit parts of the text that
//! the field's cell has, so what cannot be read is kept in the same way.

use leptos::prelude::*;

use super::{FormField, TextPart, in_brackets};
use crate::draft::parts;
use crate::model::{FieldInfo, Names};

/// A box for every carrier or capacity. Projects are too many, so they are added from a list.
pub fn by_name(field: FormField, names: Names) -> AnyView {
    let known = Memo::new(move |_| {
        field.form.directory.get().list(names).labels().map(str::to_owned).collect::<Vec<_>>()
    });
    let listed = move || {
        let mut listed = if names == Names::Project { Vec::new() } else { known.get() };
        for (name, _) in parts::pairs(&field.text.read()) {
            if !listed.contains(&name) {
                listed.push(name);
            }
        }
        listed
    };
    let row = move |name: String| {
        let unit = field.form.read(|draft| draft.unit_of(names, &name));
        let key = StoredValue::new(name.clone());
        let set = move |(figure,): (String,)| {
            field.set(&parts::with_figure(&field.text.get(), &key.get_value(), &figure));
        };
        let input = field.input(TextPart {
            is_first: false,
            name: format!(", {name}"),
            placeholder: "",
            text: Signal::derive(move || parts::figure(&field.text.read(), &key.read_value())),
            enter: Callback::new(set),
        });
        view! { <label class="part"><span>{name} " " {in_brackets(&unit)}</span>{input}</label> }
    };
    let add = move |event| {
        let select = event_target::<web_sys::HtmlSelectElement>(&event);
        field.set(&parts::with_figure(&field.text.get(), &select.value(), "0"));
        select.set_value("");
    };
    let others = move || {
        let listed = listed();
        let free = known.get().into_iter().filter(move |name| !listed.contains(name));
        free.map(|name| view! { <option value=name.clone()>{name.clone()}</option> }).collect_view()
    };
    let adder = (names == Names::Project).then(|| {
        view! { <select id=field.id() on:change=add><option value="">"Add a project…"</option>{others}</select> }
    });
    view! { <For each=listed key=String::clone children=row />{adder} }.into_any()
}

/// A box for each field of a record, as for a grant's share and its deadline.
pub fn record(field: FormField, table: &'static [FieldInfo]) -> AnyView {
    let part = move |(at, info): (usize, &'static FieldInfo)| {
        let set =
            move |(part,): (String,)| field.set(&parts::with_part(&field.text.get(), at, &part));
        field.input(TextPart {
            is_first: at == 0,
            name: if at == 0 { String::new() } else { format!(", {}", info.label) },
            placeholder: if at == 0 { "" } else { info.label },
            text: Signal::derive(move || parts::part(&field.text.read(), at)),
            enter: Callback::new(set),
        })
    };
    view! { <div class="side-by-side">{table.iter().enumerate().map(part).collect_view()}</div> }
        .into_any()
}
