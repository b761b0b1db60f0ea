bigboard_library(PUBLIC PkgConfig::SYSTEMC fmt::fmt)
