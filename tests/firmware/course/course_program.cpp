#include "tests/firmware/course/course_program.hpp"

#include <gtest/gtest.h>

namespace bigboard::test {

CourseProgram::CourseProgram(const std::string& source, const std::string& build_options) {
  scratch.write("main.c", R"(
    #include <plib.h>
    #include <stdio.h>
    #pragma config FNOSC = FRCPLL, POSCMOD = OFF, FPLLIDIV = DIV_2, FPLLMUL = MUL_20
    #pragma config FPLLODIV = DIV_2, FPBDIV = DIV_1, FWDTEN = OFF, JTAGEN = OFF, FSOSCEN = OFF
    #line 1
    )" + source + R"(
    void main(void) {
      ANSELA = ANSELB = 0;
      PPSInput(2, U2RX, RPA1);
      PPSOutput(4, RPB10, U2TX);
      UARTConfigure(UART2, UART_ENABLE_PINS_TX_RX_ONLY);
      UARTSetLineControl(UART2, UART_DATA_SIZE_8_BITS | UART_PARITY_NONE | UART_STOP_BITS_1);
      UARTSetDataRate(UART2, SYSTEMConfig(40000000, SYS_CFG_WAIT_STATES), 115200);
      UARTEnable(UART2, UART_ENABLE_FLAGS(UART_PERIPHERAL | UART_RX | UART_TX));
      test();
    })");
  const CommandResult built =
      scratch.run("XDG_CACHE_HOME=$PWD/.cache bigboard build . " + build_options);
  EXPECT_EQ(built.status, 0) << built.err;
}

std::string CourseProgram::run(const std::string& options) const {
  const CommandResult result = scratch.run("bigboard run main.elf --uart-log log " + options);
  EXPECT_EQ(result.status, 0) << result.out << result.err;
  std::string text = scratch.read("log");
  std::erase(text, '\r');
  return text;
}

}  // namespace bigboard::test
