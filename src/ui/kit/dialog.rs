//! A modal dialog, open for as long as it is in the page.

use leptos::html;
use leptos::prelude::*;

/// `on_close` is called on Escape and on the close button, and should take the dialog away.
#[component]
pub fn Dialog(
    #[prop(into)] title: String,
    #[prop(into)] on_close: Callback<()>,
    #[prop(optional)] class: &'static str,
    children: Children,
) -> impl IntoView {
    let dialog = NodeRef::<html::Dialog>::new();
    Effect::new(move || drop(dialog.get().map(|dialog| dialog.show_modal())));
    // Closing before it is taken away gives the focus back to where it was.
    let close = move |_| dialog.get().iter().for_each(|dialog| dialog.close());
    view! {
        <dialog node_ref=dialog class=class aria-labelledby="dialog-title" on:close=move |_| on_close.run(())>
            <div class="heading">
                <h2 id="dialog-title">{title}</h2>
                <button class="quiet close" aria-label="Close" on:click=close></button>
            </div>
            {children()}
        </dialog>
    }
}
