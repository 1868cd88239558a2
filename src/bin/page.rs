fn main() {
    greenberth::start_page();
}
