# Every SPI word passes through a dozen small functions, which this joins up.
add_compile_options($<$<CONFIG:Release>:-O3>)
bigboard_add_subfolders()
