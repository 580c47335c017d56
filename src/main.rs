fn main() -> std::process::ExitCode {
    mixcert::command_line()
}
