bigboard_library(PUBLIC PkgConfig::SYSTEMC fmt::fmt)
# SystemC's library needs it, even in a program that uses nothing else of this folder.
target_link_options(peripherals_core INTERFACE LINKER:--undefined=sc_main)
