pkg_check_modules(RIVALS REQUIRED IMPORTED_TARGET simavr unicorn)
find_program(AVR_AS avr-as REQUIRED)
find_program(AVR_LD avr-ld REQUIRED)
find_program(AVR_OBJCOPY avr-objcopy REQUIRED)

add_custom_command(OUTPUT avr_dds.bin
  COMMAND ${AVR_AS} -mmcu=atmega328p ${CMAKE_CURRENT_SOURCE_DIR}/programs/avr_dds.s -o avr_dds.o
  COMMAND ${AVR_LD} -mavr5 avr_dds.o -o avr_dds.elf
  COMMAND ${AVR_OBJCOPY} -O binary avr_dds.elf avr_dds.bin
  DEPENDS programs/avr_dds.s VERBATIM)

add_executable(speed_benchmark main.cpp measured_run.cpp rivals.cpp avr_dds.bin)
target_link_libraries(speed_benchmark PRIVATE tests_support PkgConfig::RIVALS
                                              nlohmann_json::nlohmann_json)
target_compile_options(speed_benchmark PRIVATE ${BIGBOARD_WARNINGS_ARE_ERRORS})
bigboard_expose_folder(speed_benchmark)
add_dependencies(speed_benchmark bigboard firmware)

# Unoptimised, as students' programs are.
bigboard_test_programs(speed_benchmark programs/dds_threads.c programs/polling.c
                       MIPS_ONLY LIBRARIES firmware_drivers OPTIONS -O0)
bigboard_test_programs(speed_benchmark programs/tft_drawing.c MIPS_ONLY LIBRARIES firmware_drivers)
foreach(name converting port_bits soft_float)
  add_custom_command(OUTPUT ${name}.elf
    COMMAND bigboard build ${CMAKE_CURRENT_SOURCE_DIR}/programs/course/${name}.c -o ${name}
    DEPENDS programs/course/${name}.c bigboard course_runtime VERBATIM)
  target_sources(speed_benchmark PRIVATE ${name}.elf)
endforeach()
