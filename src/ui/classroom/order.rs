//! The order of the projects, to be changed by dragging or by keyboard.

use leptos::ev::{KeyboardEvent, PointerEvent};
use leptos::html::Ol;
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};

use crate::model::{Scenario, Status};
use crate::solver::paper::Gene;
use crate::ui::kit::Shared;

#[component]
pub fn Order(
    scenario: Shared<Scenario>,
    genes: RwSignal<Vec<Gene>>,
    /// The project whose turn it is.
    current: Memo<Option<usize>>,
) -> impl IntoView {
    let count = genes.read_untracked().len();
    let dragged = RwSignal::new(None);
    let shift = move |from: usize, to: usize| {
        genes.update(|genes| {
            let gene = genes.remove(from);
            genes.insert(to, gene);
        });
    };
    // Rows stay where they are and change what they show, so the focus has to follow its project.
    let nudge = move |button: &str, from: usize, by: isize| {
        let to = from.saturating_add_signed(by).min(count - 1);
        shift(from, to);
        if let Some(button) = document().get_element_by_id(&format!("{button}-{to}")) {
            _ = button.unchecked_into::<HtmlElement>().focus();
        }
    };
    let row = move |(position, gene): (usize, Gene)| {
        let project = &scenario.projects[usize::from(gene.project)];
        let button = |(way, by, arrow): (&'static str, isize, &'static str)| {
            let on_key = move |event: KeyboardEvent| {
                if let Some(by) = stride(&event.key()) {
                    event.prevent_default();
                    nudge(way, position, by);
                }
            };
            let label = format!("Move {} {way} from place {}", project.name, position + 1);
            view! {
                <button class="small quiet" id=format!("{way}-{position}") aria-label=label on:click=move |_| nudge(way, position, by) on:keydown=on_key>{arrow}</button>
            }
        };
        let on_grab = move |event: PointerEvent| {
            // A finger is otherwise held by the element that it first touched.
            _ = event_target::<Element>(&event).release_pointer_capture(event.pointer_id());
            dragged.set(Some(position));
        };
        let on_enter = move |_| {
            if let Some(from) = dragged.get_untracked().filter(|&from| from != position) {
                shift(from, position);
                dragged.set(Some(position));
            }
        };
        let is_current = (current.get() == Some(gene.project.into())).then_some("step");
        view! {
            <li aria-current=is_current class:dragged={dragged.get() == Some(position)} on:pointerenter=on_enter>
                <span class="grip" on:pointerdown=on_grab>{project.name.clone()}</span>
                <input
                    type="checkbox"
                    aria-label=format!("{} is wanted", project.name)
                    hidden={project.status != Status::Optional}
                    prop:checked=gene.wanted
                    on:change={move |_| genes.write()[position].wanted ^= true}
                />
                {[("up", -1, "↑"), ("down", 1, "↓")].into_iter().map(button).collect_view()}
            </li>
        }
    };
    let list = NodeRef::<Ol>::new();
    Effect::new(move || {
        // Follows the turn down a long list, but leaves it be while the user is reordering.
        let is_in_use =
            list.get().is_some_and(|list| list.matches(":hover, :focus-within") == Ok(true));
        let position = current.get().and_then(|project| {
            genes.read_untracked().iter().position(|gene| usize::from(gene.project) == project)
        });
        if let (Some(list), Some(position), false) = (list.get(), position, is_in_use) {
            list.set_scroll_top(
                list.scroll_height() * position as i32 / count as i32 - list.client_height() / 2,
            );
        }
    });
    let release = window_event_listener(leptos::ev::pointerup, move |_| {
        dragged.maybe_update(|dragged| dragged.take().is_some());
    });
    on_cleanup(move || release.remove());
    view! {
        <ol class="order" node_ref=list aria-label="The order of the projects" on:pointercancel=move |_| dragged.set(None)>
            {move || genes.get().into_iter().enumerate().map(&row).collect_view()}
        </ol>
    }
}

/// How far a key moves a project down.
fn stride(key: &str) -> Option<isize> {
    match key {
        "ArrowUp" => Some(-1),
        "ArrowDown" => Some(1),
        "Home" => Some(isize::MIN),
        "End" => Some(isize::MAX),
        _ => None,
    }
}
