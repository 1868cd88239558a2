//! Labelled boxes for the fields of a scenario or a project. The field's kind picks the control.

mod figures;
mod series;

use leptos::ev;
use leptos::prelude::*;
use web_sys::HtmlInputElement;

use super::clipboard;
use super::suggest::Suggesting;
use crate::draft::{Block, Directory, Draft, Flaw, SettingPath, Spot};
use crate::model::{FieldInfo, Kind, Names, Setting, Value};
use crate::ui::kit::{Shared, is_composing};
use crate::ui::library::Library;

#[derive(Clone, Copy)]
pub struct Form {
    pub library: Library,
    pub directory: Memo<Shared<Directory>>,
}

/// A setting or a cell, with its text and its flaw.
#[derive(Clone, Copy)]
struct FormField {
    form: Form,
    spot: Spot,
    text: Memo<String>,
    flaw: Memo<Option<Flaw>>,
}

/// The id of the element that takes the focus when the user goes to a spot.
pub fn element_id(spot: Spot) -> String {
    match spot {
        Spot::Setting(path @ SettingPath { entry: Some(index), .. }) => {
            format!("setting-{}-{index}", path.key())
        }
        Spot::Setting(path) => format!("setting-{}", path.key()),
        Spot::Cell(_, field) => format!("detail-{}", field.key()),
        Spot::Projects => String::new(),
    }
}

/// What a blank stands for.
fn placeholder(spot: Spot, info: &FieldInfo) -> &'static str {
    let setting = if let Spot::Setting(path) = spot { Some(path.setting) } else { None };
    match (setting, info.kind) {
        (Some(Setting::AnnualBudget), _) => "Needed",
        (Some(Setting::TotalBudget), _) => "No limit",
        (Some(Setting::TotalGoal | Setting::AnnualGoal), _) => "None",
        (Some(Setting::Horizon), _) => "Budget years",
        (Some(Setting::OneOf), _) => "Add alternatives by name",
        (_, Kind::Range) => "Such as -10% to 30%",
        (_, Kind::List(Kind::Share)) => "Such as 20%; 50%; 30%",
        _ => "",
    }
}

fn in_brackets(unit: &str) -> Option<AnyView> {
    (!unit.is_empty()).then(|| view! { <small>{format!("({unit})")}</small> }.into_any())
}

impl Form {
    pub fn read<T>(self, what: impl FnOnce(&Draft) -> T) -> T {
        what(self.library.history.read().present())
    }

    /// A view for each entry of a list. Those that stay are not redrawn, and so keep the focus.
    pub fn each(self, setting: Setting, draw: fn(Self, SettingPath) -> AnyView) -> AnyView {
        let indices = move || 0..self.read(|draft| draft.entries(setting));
        let entry = move |index| draw(self, SettingPath::entry(setting, index));
        view! { <For each=indices key=|&index| index children=entry /> }.into_any()
    }

    /// A box under its label, with the hint as a tooltip.
    pub fn field(self, spot: impl Into<Spot>) -> AnyView {
        self.form_field(spot.into()).draw(false)
    }

    /// A box with its hint written under it.
    pub fn explained(self, spot: impl Into<Spot>) -> AnyView {
        self.form_field(spot.into()).draw(true)
    }

    /// What is wrong with a list as a whole, which has no box of its own.
    pub fn remark(self, spot: impl Into<Spot>) -> AnyView {
        let field = self.form_field(spot.into());
        view! { <div id=field.id() tabindex="-1">{field.remark("")}</div> }.into_any()
    }

    fn form_field(self, spot: Spot) -> FormField {
        let text = Memo::new(move |_| self.read(|it| it.text_at(spot, &self.directory.get())));
        let flaw = Memo::new(move |_| self.library.with_flaws(|all| Flaw::at(all, spot).cloned()));
        FormField { form: self, spot, text, flaw }
    }
}

impl FormField {
    fn id(self) -> String {
        element_id(self.spot)
    }

    fn set(self, text: &str) {
        self.form.library.edit(|draft| draft.set_at(self.spot, text));
    }

    /// Its whole name, for those who cannot see what it stands beside.
    fn name(self) -> String {
        self.form.read(|draft| match self.spot {
            Spot::Cell(_, field) => field.label().into(),
            spot => draft.describe(spot),
        })
    }

    /// The year of a budget or a goal.
    fn year(self) -> Option<SettingPath> {
        let Spot::Setting(path) = self.spot else { return None };
        let is_yearly = matches!(path.setting, Setting::AnnualBudget | Setting::AnnualGoal);
        (is_yearly && path.entry.is_some()).then_some(path)
    }

    fn draw(self, shows_hint: bool) -> AnyView {
        let Some(info) = self.spot.info() else { return ().into_any() };
        let remark = self.remark(if shows_hint { info.hint } else { "" });
        let control = match info.kind {
            Kind::YesNo if (info.default)() != Value::Blank => {
                return view! { <div class="field" title=info.hint>{self.checkbox(info.label)}{remark}</div> }.into_any();
            }
            Kind::Text if info.key == Setting::Notes.key() => self.notes(),
            Kind::Links => self.links(placeholder(self.spot, &info)),
            Kind::Series(_) => series::points(self),
            Kind::ById(names, _) => figures::by_name(self, names),
            Kind::Record(parts) => figures::record(self, parts),
            kind if !kind.choices().is_empty() => self.select(&info),
            _ => self.line(placeholder(self.spot, &info)),
        };
        let label = move || {
            self.form.read(|draft| match self.year().and_then(|path| path.entry) {
                Some(year) => (draft.year_label(year).to_string(), String::new()),
                None => (info.label.to_owned(), draft.unit_at(self.spot)),
            })
        };
        let class = format!("field field-{}", info.key);
        view! {
            <div class=class title=(!shows_hint).then_some(info.hint)>
                <label for=self.id()>{move || label().0} " " {move || in_brackets(&label().1)}</label>
                {control}
                {remark}
            </div>
        }
        .into_any()
    }

    /// Its mistake with the fix, or else the hint. A blank is told by its border.
    fn remark(self, hint: &'static str) -> AnyView {
        let mistake =
            move || self.flaw.get().filter(|flaw| !flaw.is_blank).map(|flaw| flaw.mistake);
        let text = move || mistake().map_or(hint.into(), |it| format!("{}. {}.", it.cause, it.fix));
        view! { <p id=self.id() + "-note" class="hint" class:mistake=move || mistake().is_some() aria-live="polite">{text}</p> }.into_any()
    }

    /// A box for the whole of the text or for a part of it. The first of a field has its id.
    fn input(self, part: TextPart) -> AnyView {
        let TextPart { is_first, name, placeholder, text, enter } = part;
        let on_change = move |event| {
            let input = event_target::<HtmlInputElement>(&event);
            enter.run((input.value(),));
            // Another spelling of the same value changes nothing that would redraw it.
            text.try_get().into_iter().for_each(|text| input.set_value(&text));
        };
        let on_paste = move |event: ev::ClipboardEvent| {
            let block = Block::read(&clipboard::text_of(&event));
            if let (Some(year), None) = (self.year(), block.only_cell()) {
                event.prevent_default();
                self.form.library.edit(|draft| draft.spread(year, &block));
            }
        };
        view! {
            <input
                type="text"
                id=is_first.then(|| self.id())
                autocomplete="off"
                placeholder=placeholder
                aria-label=move || format!("{}{name}", self.name())
                aria-describedby=self.id() + "-note"
                aria-invalid=move || self.flaw.read().is_some().to_string()
                prop:value=text
                on:change=on_change
                on:paste=on_paste
            />
        }
        .into_any()
    }

    fn line(self, placeholder: &'static str) -> AnyView {
        let enter = Callback::new(move |(text,): (String,)| self.set(&text));
        self.input(TextPart {
            is_first: true,
            name: String::new(),
            placeholder,
            text: self.text.into(),
            enter,
        })
    }

    fn notes(self) -> AnyView {
        view! { <textarea id=self.id() rows="3" prop:value=self.text on:change=move |event| self.set(&event_target_value(&event))></textarea> }
            .into_any()
    }

    fn checkbox(self, label: &'static str) -> AnyView {
        let words = Kind::YesNo.choices();
        let on_change = move |event| self.set(words[usize::from(!event_target_checked(&event))]);
        view! {
            <label class="check">
                <input type="checkbox" id=self.id() prop:checked=move || self.text.get() == words[0] on:change=on_change />
                {label}
            </label>
        }
        .into_any()
    }

    fn select(self, info: &FieldInfo) -> AnyView {
        let blank = ((info.default)() == Value::Blank).then_some("");
        let option = move |word: &'static str| {
            view! { <option value=word prop:selected=move || self.text.get() == word>{if word.is_empty() { "as the scenario says" } else { word }}</option> }
        };
        view! {
            <select id=self.id() aria-label=move || self.name() on:change=move |event| self.set(&event_target_value(&event))>
                {blank.into_iter().chain(info.kind.choices().iter().copied()).map(option).collect_view()}
            </select>
        }
        .into_any()
    }

    fn links(self, placeholder: &'static str) -> AnyView {
        let (entered, text) = (self.text, RwSignal::new(String::new()));
        Effect::new(move || text.set(entered.get()));
        let enter = move || {
            if text.get() != entered.get() {
                self.set(&text.get());
                entered.try_get().into_iter().for_each(|entered| text.set(entered));
            }
        };
        let on_key = move |event: ev::KeyboardEvent| {
            if event.key() == "Enter" && !is_composing(&event) {
                enter();
            }
        };
        let own = if let Spot::Cell(row, _) = self.spot { Some(row) } else { None };
        let offers = move |(text,): (String,)| {
            self.form.directory.get().list(Names::Project).offers(&text, own)
        };
        view! {
            <div on:keydown=on_key>
                <Suggesting
                    id=self.id()
                    label=untrack(|| self.name())
                    placeholder=placeholder
                    text=text
                    offers=Callback::new(offers)
                    on_done=Callback::new(move |_| enter())
                />
            </div>
        }
        .into_any()
    }
}

/// What one box shows of a field's text, and how it puts back what is typed.
struct TextPart {
    is_first: bool,
    /// Follows the field's name in the box's own.
    name: String,
    placeholder: &'static str,
    text: Signal<String>,
    enter: Callback<(String,)>,
}
