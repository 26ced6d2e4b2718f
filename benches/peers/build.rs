fn main() -> Result<(), Box<dyn std::error::Error>> {
    lelwel::build("src/trees/with_lelwel/json.llw");
    lalrpop::Configuration::new().emit_rerun_directives(true).process()
}
