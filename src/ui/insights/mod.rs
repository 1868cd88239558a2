//! Further charts of the chosen plan.

use leptos::prelude::*;

#[component]
pub fn Insights() -> impl IntoView {}
