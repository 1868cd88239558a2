fn main() {
    greenberth::start_worker();
}
