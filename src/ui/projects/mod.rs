//! The Projects view.

use leptos::prelude::*;

#[component]
pub fn Projects() -> impl IntoView {}
