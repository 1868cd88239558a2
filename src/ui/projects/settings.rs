//! The scenario's own fields: budgets, goals, rules and alternatives.

use leptos::ev;
use leptos::prelude::*;

use super::clipboard;
use super::suggest::Suggesting;
use crate::draft::{Block, Directory, Draft, Flaw, Setting, Spot};
use crate::ui::kit::Shared;
use crate::ui::library::Library;

#[derive(Clone, Copy)]
struct Form {
    library: Library,
    directory: Memo<Shared<Directory>>,
}

#[component]
pub fn Settings(library: Library, directory: Memo<Shared<Directory>>) -> impl IntoView {
    let form = Form { library, directory };
    let fields =
        move |settings: &[Setting]| settings.iter().map(|&it| form.field(it)).collect_view();
    let carries_over = move || library.history.read().present().frame().carry_over;
    let set_carry_over = move |event| {
        form.set(Setting::CarryOver, if event_target_checked(&event) { "yes" } else { "no" });
    };
    view! {
        <section class="card" aria-labelledby="budgets-title">
            <h2 id="budgets-title">"Budgets"</h2>
            <div class="fields">{fields(&[Setting::FirstYear, Setting::Years, Setting::Currency, Setting::TotalBudget])}</div>
            <h3>"For each year"</h3>
            <div class="fields">{form.each(|draft| draft.frame().annual_budget.len(), Setting::Budget, Form::field)}</div>
            <label class="check">
                <input type="checkbox" prop:checked=carries_over on:change=set_carry_over />
                {Setting::CarryOver.label()}
            </label>
        </section>
        <section class="card" aria-labelledby="goals-title">
            <h2 id="goals-title">"CO₂ goals, in tonnes"</h2>
            <div class="fields wide">{fields(&[Setting::Horizon, Setting::TotalGoal])}</div>
            <h3>"To cut in each year"</h3>
            <div class="fields">{form.each(Draft::goal_years, Setting::Goal, Form::field)}</div>
        </section>
        <section class="card" aria-labelledby="rules-title">
            <h2 id="rules-title">"Rules"</h2>
            <div class="fields wide">{fields(&[Setting::DiscountRate, Setting::MinShare])}</div>
            <h3>"Alternatives"</h3>
            <p class="hint">"At most one project of each line is built. Put semicolons between their names."</p>
            {form.each(|draft| draft.frame().one_of.len() + 1, Setting::Alternatives, Form::alternatives)}
        </section>
        <section class="card" aria-labelledby="about-title">
            <h2 id="about-title">"About this scenario"</h2>
            {form.field(Setting::Name)}
            <label class="field">
                <span>{Setting::Notes.label()}</span>
                <textarea rows="4" prop:value=form.text(Setting::Notes) on:change=move |event| form.set(Setting::Notes, &event_target_value(&event))></textarea>
            </label>
        </section>
    }
}

pub fn setting_id(setting: Setting) -> String {
    format!("setting-{}-{}", setting.key(), setting.index())
}

/// What a blank field stands for, and a word of explanation.
fn guidance(setting: Setting) -> (&'static str, Option<&'static str>) {
    match setting {
        Setting::TotalBudget => ("No limit", None),
        Setting::TotalGoal | Setting::Goal(_) => ("None", None),
        Setting::Budget(_) => ("Needed", None),
        Setting::Horizon => ("Budget years", Some("Of CO₂ and savings")),
        Setting::DiscountRate => ("", Some("How much less money counts for each year later")),
        Setting::MinShare => ("", Some("Of a project under way, unless it builds unit by unit")),
        _ => ("", None),
    }
}

impl Form {
    fn text(self, setting: Setting) -> Memo<String> {
        Memo::new(move |_| {
            self.library.history.read().present().text(setting, &self.directory.get())
        })
    }

    fn set(self, setting: Setting, text: &str) {
        self.library.edit(|draft| draft.set(setting, text));
    }

    fn flaw(self, setting: Setting) -> Memo<Option<Flaw>> {
        Memo::new(move |_| {
            self.library.with_flaws(|all| Flaw::at(all, Spot::Setting(setting)).cloned())
        })
    }

    /// A view for each entry of a list. Those that stay are not redrawn, and so keep the focus.
    fn each(
        self,
        entries: fn(&Draft) -> usize,
        setting: fn(usize) -> Setting,
        draw: fn(Self, Setting) -> AnyView,
    ) -> AnyView {
        let indices = move || 0..entries(self.library.history.read().present());
        view! { <For each=indices key=|&index| index children=move |index| draw(self, setting(index)) /> }
            .into_any()
    }

    fn field(self, setting: Setting) -> AnyView {
        let (text, flaw, history) = (self.text(setting), self.flaw(setting), self.library.history);
        let (placeholder, hint) = guidance(setting);
        let is_yearly = matches!(setting, Setting::Budget(_) | Setting::Goal(_));
        let label = move || match is_yearly {
            true => history.read().present().year_label(setting.index()).to_string(),
            false => setting.label().to_owned(),
        };
        let on_change = move |event| {
            let input = event_target::<web_sys::HtmlInputElement>(&event);
            self.set(setting, &input.value());
            // Another spelling of the same value changes nothing that would redraw it.
            input.set_value(&text.get());
        };
        let on_paste = move |event: ev::ClipboardEvent| {
            let block = Block::read(&clipboard::text_of(&event));
            if is_yearly && block.only_cell().is_none() {
                event.prevent_default();
                self.library.edit(|draft| draft.spread(setting, &block));
            }
        };
        let (id, note) = (setting_id(setting), setting_id(setting) + "-note");
        view! {
            <div class="field">
                <label for=id.clone()>{label}</label>
                <input
                    type="text"
                    id=id
                    autocomplete="off"
                    placeholder=placeholder
                    aria-label=move || history.read().present().describe(Spot::Setting(setting))
                    aria-describedby=note.clone()
                    aria-invalid=move || flaw.read().is_some().to_string()
                    prop:value=text
                    on:change=on_change
                    on:paste=on_paste
                />
                {remark(note, flaw, hint)}
            </div>
        }
        .into_any()
    }

    fn alternatives(self, setting: Setting) -> AnyView {
        let (entered, text) = (self.text(setting), RwSignal::new(String::new()));
        Effect::new(move || text.set(entered.get()));
        let enter = move || {
            if text.get() != entered.get() {
                self.set(setting, &text.get());
                text.set(entered.get());
            }
        };
        let on_key = move |event: ev::KeyboardEvent| {
            if event.key() == "Enter" {
                enter();
            }
        };
        view! {
            <div class="field" on:keydown=on_key>
                <Suggesting
                    id=setting_id(setting)
                    label=format!("{} {}", setting.label(), setting.index() + 1)
                    placeholder="Add alternatives by name"
                    text=text
                    offers=Callback::new(move |(text,): (String,)| self.directory.get().offers(&text, None))
                    on_done=Callback::new(move |_| enter())
                />
                {remark(setting_id(setting) + "-note", self.flaw(setting), None)}
            </div>
        }
        .into_any()
    }
}

/// A field's mistake with its fix, or else its hint. A blank is told by its placeholder.
fn remark(id: String, flaw: Memo<Option<Flaw>>, hint: Option<&'static str>) -> impl IntoView {
    let mistake = move || flaw.get().filter(|flaw| !flaw.is_blank).map(|flaw| flaw.mistake);
    let text =
        move || mistake().map(|it| format!("{}. {}.", it.cause, it.fix)).or(hint.map(Into::into));
    view! { <p id=id class="hint" class:mistake=move || mistake().is_some() aria-live="polite">{text}</p> }
}
