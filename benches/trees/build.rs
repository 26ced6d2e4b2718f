fn main() {
    lelwel::build("src/with_lelwel/json.llw");
}
