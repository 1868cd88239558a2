fn main() {
    // A first visit runs this program in its workers too, so that it fetches the code that the
    // page and the solver share only once.
    #[cfg(feature = "first-download")]
    if web_sys::window().is_none() {
        return greenberth::start_worker();
    }
    greenberth::start_page();
}
