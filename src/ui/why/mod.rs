//! The page's answers to "why".

use leptos::prelude::*;

#[component]
pub fn NoPlan() -> impl IntoView {}

#[component]
pub fn ProjectPanel() -> impl IntoView {}

#[component]
pub fn Years() -> impl IntoView {}
