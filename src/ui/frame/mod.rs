//! What stands around every view: the header, the status line and the notices.

mod address;
mod intro;
mod offline;
mod session;
mod share;
mod status;

use leptos::html;
use leptos::prelude::*;

use self::intro::Intro;
use self::share::Share;
pub use self::share::ShareDialog;
use self::status::Status;
use super::export::ExportMenu;
use super::import::Open;
use super::kit::{NoticeList, Notices};
use super::later::{Later, LazyCode, Part};
use super::library::{Library, ScenarioMenu};
use super::plans::Plans;
use super::state::{Controls, Solver, View};

#[component]
pub fn App() -> impl IntoView {
    let notices = Notices::provide();
    let rest = LazyCode::provide(notices);
    let controls = Controls::provide();
    let library = Library::provide(controls, notices);
    let solver = Solver::provide(library, controls, notices);
    address::follow(library, controls, solver, notices);
    offline::keep(rest, solver, notices);
    Effect::new(move || document().set_title(&format!("{} · Greenberth", library.title.get())));

    let current = Memo::new(move |_| controls.view.get());
    // From there, the next press of Tab reaches the view's first control.
    let content = NodeRef::<html::Div>::new();
    let focus_content = move || {
        content.get().iter().for_each(|content| _ = content.focus());
        window().scroll_to_with_x_and_y(0.0, 0.0);
    };
    let tab = move |view: View| {
        let is_current = move || (current.get() == view).then_some("page");
        let show = move |_| {
            controls.view.set(view);
            focus_content();
        };
        view! { <button aria-current=is_current on:click=show>{view.name()}</button> }
    };
    view! {
        <header>
            <div class="bar">
                <button class="skip" on:click=move |_| focus_content()>"Skip to the controls"</button>
                <h1>"Greenberth"</h1>
                <ScenarioMenu />
                <nav aria-label="Views">{View::ALL.into_iter().map(tab).collect_view()}</nav>
                <div class="actions"><Open /><ExportMenu /><Share /></div>
            </div>
        </header>
        <main>
            <div class="top-line"><Intro /><Status /></div>
            <div id="view" tabindex="-1" node_ref=content>{move || match current.get() {
                View::Plans => view! { <Plans /> }.into_any(),
                View::Projects => view! { <Later part=Part::Projects wanted=true /> }.into_any(),
                View::Compare => view! { <Later part=Part::Compare wanted=true /> }.into_any(),
                View::Classroom => view! { <Later part=Part::Classroom wanted=true /> }.into_any(),
            }}</div>
        </main>
        <NoticeList />
        {move || solver.to_make_safer.read().is_some().then(|| view! { <Later part=Part::SaferRounds wanted=true /> })}
    }
}
