fn main() {
    println!("cargo::rustc-cfg=ll1_portable");
}
