//! The page. Data goes one way: the open scenario and the controls make a job, the job's front
//! and the user's choice make the chosen plan, and the views show that.

mod classroom;
mod compare;
mod export;
mod frame;
mod import;
mod kit;
mod later;
mod library;
mod plans;
mod projects;
mod risk;
mod state;
mod why;

use leptos::prelude::*;

pub fn start() {
    if let Some(splash) = document().get_element_by_id("splash") {
        splash.remove();
    }
    mount_to_body(frame::App);
}
