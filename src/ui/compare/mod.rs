//! The Compare view.

use leptos::prelude::*;

#[component]
pub fn Compare() -> impl IntoView {}
