find_package(GTest REQUIRED)
include(GoogleTest)
add_custom_target(sanitized_tests)
bigboard_add_subfolders()
