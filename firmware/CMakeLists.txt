include(${PROJECT_SOURCE_DIR}/cmake/Firmware.cmake)
add_custom_target(firmware ALL)
bigboard_add_subfolders()
