//! How it works.

use leptos::prelude::*;

#[component]
pub fn Classroom() -> impl IntoView {}
