find_package(CLI11 REQUIRED)

bigboard_library(
  PUBLIC sim_base_io ui_system_compiler ui_system_environment ui_system_run
  PRIVATE CLI11::CLI11 sim_birds_syrinx sim_checks_scenario sim_probes_bounds ui_grading ui_plot
          ui_system_pacing ui_system_links ui_system_web ui_system_workers
)
target_compile_definitions(ui_cli PRIVATE BIGBOARD_VERSION="${PROJECT_VERSION}")
# Parsing arguments takes no time, and optimising the parser would take most of the build's.
set_source_files_properties(command_line.cpp PROPERTIES COMPILE_OPTIONS -O0)

add_executable(bigboard main.cpp)
target_link_libraries(bigboard PRIVATE ui_cli ui_system_checkpoints)
set_target_properties(bigboard PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# The chips' tables need tens of thousands of relocations, which are quicker to read when packed.
include(CheckLinkerFlag)
check_linker_flag(CXX LINKER:--fatal-warnings,-z,pack-relative-relocs BIGBOARD_CAN_PACK_RELOCATIONS)
if(BIGBOARD_CAN_PACK_RELOCATIONS)
  target_link_options(bigboard PRIVATE LINKER:-z,pack-relative-relocs)
endif()

target_compile_definitions(ui_cli PRIVATE BIGBOARD_HAS_WINDOW=$<BOOL:${BIGBOARD_HAS_WINDOW}>)
if(BIGBOARD_HAS_WINDOW)
  target_link_libraries(ui_cli PRIVATE ui_desktop)
endif()

include(${PROJECT_SOURCE_DIR}/cmake/delay_load/DelayLoad.cmake)
bigboard_delay_load(bigboard ${CAIRO_LINK_LIBRARIES} ${KISSFFT_LINK_LIBRARIES} ${LIBDW_LINK_LIBRARIES}
                    ${LIBEVENT_LINK_LIBRARIES} ${PORTAUDIO_LINK_LIBRARIES} ${SNDFILE_LINK_LIBRARIES}
                    ${SOXR_LINK_LIBRARIES} ${WINDOW_LINK_LIBRARIES})
