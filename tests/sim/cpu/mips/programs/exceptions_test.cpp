#include "tests/sim/cpu/mips/programs/assembled.hpp"

namespace bigboard::test {
namespace {

using enum ExceptionCode;
using mips::Cp0Register;
using testing::_;
using testing::ElementsAre;
using testing::FieldsAre;
using testing::IsEmpty;

using Exceptions = testing::TestWithParam<Mode>;
INSTANTIATE_TEST_SUITE_P(, Exceptions, all_modes(), mode_name);

/// `body` must fault at the label `fault`, and leave $v0 at 77.
void expect_fault(Mode mode, std::string_view body, ExceptionCode code, std::uint32_t detail) {
  SCOPED_TRACE(body);
  const Assembled program(fmt::format("li $v0, 77\n{}", body));
  BareCpu bare(program.flash(), mode);
  bare.run_until(300);
  EXPECT_THAT(bare.exceptions, ElementsAre(FieldsAre(_, code, program["fault"], detail)));
  EXPECT_EQ(bare.cpu.read_cp0(Cp0Register::epc), program["fault"]);
  EXPECT_EQ(bare.cpu.read_cp0(Cp0Register::cause) & 0x8000'007C, static_cast<unsigned>(code) << 2);
  EXPECT_EQ(bare.cpu.read_cp0(Cp0Register::status), 2);
  EXPECT_EQ(bare.cpu.read_cp0(Cp0Register::bad_vaddr),
            code == load_address || code == store_address ? detail : 0);
  EXPECT_EQ(bare.gpr(v0), 77);
  EXPECT_EQ(program.image.symbols.function_at(*bare.pc()), "_spin");
}

TEST_P(Exceptions, EachHasItsCodeAndLeavesTheRegistersAlone) {
  const Mode mode = GetParam();
  expect_fault(mode, "fault: lw $v0, 2($s6)", load_address, 0xA000'0002);
  expect_fault(mode, "fault: sh $v0, 1($s6)", store_address, 0xA000'0001);
  expect_fault(mode, "fault: lw $v0, 0($0)", data_bus, 0);
  expect_fault(mode, "li $t0, 0xA0008000; fault: sw $v0, 0($t0)", data_bus, 0xA000'8000);
  expect_fault(mode, "fault: syscall 5", ExceptionCode::syscall, 5);
  expect_fault(mode, "fault: break 7", breakpoint, 7);
  expect_fault(mode, "fault: .word 0xFFFFFFFF", reserved_instruction, 0);
  expect_fault(mode, "fault: .word 0x46000000", coprocessor_unusable, 1);
  expect_fault(mode, "li $t0, 0x7FFFFFFF; fault: addi $v0, $t0, 1", overflow, 0);
  expect_fault(mode, "fault: teq $0, $0, 7", trap, 7);
}

TEST_P(Exceptions, AFetchFaultsAtTheTargetAfterTheSlot) {
  for (const auto& [target, code] : {std::pair{0x9D00'0002U, load_address},
                                     {0x9D02'0000, fetch_bus},
                                     {0xA000'0000, fetch_bus},
                                     {0, fetch_bus}}) {
    BareCpu bare(Assembled(fmt::format("li $t0, {}; jr $t0; li $v0, 1", target)).flash(),
                 GetParam());
    bare.run_until(300);
    EXPECT_THAT(bare.exceptions, ElementsAre(FieldsAre(_, code, target, target)));
    EXPECT_EQ(bare.gpr(v0), 1);
  }
}

TEST_P(Exceptions, InADelaySlotEpcNamesTheBranch) {
  const Assembled program("jump: b end; fault: lw $v0, 1($s6)");
  BareCpu bare(program.flash(), GetParam());
  bare.run_until(300);
  EXPECT_THAT(bare.exceptions, ElementsAre(FieldsAre(_, load_address, program["fault"], _)));
  EXPECT_EQ(bare.cpu.read_cp0(Cp0Register::epc), program["jump"]);
  EXPECT_EQ(bare.cpu.read_cp0(Cp0Register::cause) >> 31, 1);
}

TEST_P(Exceptions, EpcCarriesTheInstructionSetThereAndBack) {
  const Assembled program("jalx callee; nop", R"(
general_exception:
        mfc0 $s0, $14
        addiu $k0, $s0, 2
        mtc0 $k0, $14
        ehb
        eret
        .set mips16
        function callee
        break 3
        li $v0, 42
        jrc $ra)");
  BareCpu bare(program.flash(), GetParam());
  bare.run_until(300);
  EXPECT_EQ(bare.gpr(s0), program["callee"] | 1U);
  EXPECT_EQ(bare.gpr(v0), 42);
  EXPECT_THAT(bare.exceptions, ElementsAre(FieldsAre(_, breakpoint, program["callee"] & ~1U, 3)));
  EXPECT_THAT(bare.events_of(Kind::returned), IsEmpty());
}

TEST_P(Exceptions, AStormOfThemKeepsTheFirstEpcAndTakesTime) {
  const Assembled program("fault: syscall", "general_exception: syscall");
  BareCpu bare(program.flash(), GetParam());
  bare.run_until(10'000);
  EXPECT_EQ(bare.cpu.read_cp0(Cp0Register::epc), program["fault"]);
  // Entry, and the four instructions at the vector.
  EXPECT_EQ(bare.exceptions.at(101).cycle - bare.exceptions.at(1).cycle, 100 * 8);
}

TEST_P(Exceptions, ErasedFlashStormsTheBootVector) {
  BareCpu bare(FlashContents(), GetParam());
  bare.run_until(400);
  EXPECT_EQ(bare.exceptions.size(), 100);
  EXPECT_THAT(bare.exceptions.back(), FieldsAre(396, reserved_instruction, 0xBFC0'0380, 0));
}

TEST_P(Exceptions, UserModeCannotFetchFromTheKernelsSegments) {
  const Assembled program("li $t0, 0x10; mtc0 $t0, $12; fault: nop");
  BareCpu bare(program.flash(), GetParam());
  bare.run_until(300);
  EXPECT_THAT(bare.exceptions,
              ElementsAre(FieldsAre(_, load_address, program["fault"], program["fault"])));
}

TEST_P(Exceptions, TheUserSegmentIsUnmappedOnlyAtErrorLevel) {
  const Assembled program(R"(
        li $t0, 1234
        sw $t0, 8($s6)
        li $t0, 4
        mtc0 $t0, $12
        lw $v0, 8($0)
        mtc0 $0, $12
        lw $v1, 8($0))");
  BareCpu bare(program.flash(), GetParam());
  bare.link.data_bus_errors = false;
  bare.run_until(300);
  EXPECT_EQ(bare.gpr(v0), 1234);
  EXPECT_THAT(bare.events_of(Kind::read), ElementsAre(FieldsAre(_, _, 0x4000'0008, _)));
  EXPECT_THAT(bare.exceptions, IsEmpty());
}

TEST_P(Exceptions, CodeRunsFromRamWhereTheBusMatrixAllows) {
  const Assembled program(R"(
        li $t0, 0x03E00008      # jr $ra
        sw $t0, 0x400($s6)
        li $t0, 0x24020063      # li $v0, 99
        sw $t0, 0x404($s6)
        addiu $t0, $s6, 0x400
        jalr $t0
        nop)");
  BareCpu bare(program.flash(), GetParam());
  bare.link.executable_ram = {0x400, 0x400};
  bare.run_until(300);
  EXPECT_EQ(bare.gpr(v0), 99);
  EXPECT_THAT(bare.exceptions, IsEmpty());
}

TEST_P(Exceptions, SdbbpWithNoDebuggerIsAFindingAndStopsUntilAReset) {
  const Assembled program("mark; fault: sdbbp; mark");
  BareCpu bare(program.flash(), GetParam());
  bare.run_until(1000);
  EXPECT_EQ(marks(bare).size(), 1);
  bare.link.reset(ResetCause::watchdog);
  bare.run_until(2000);
  EXPECT_EQ(marks(bare).size(), 2);
  ASSERT_EQ(bare.diagnostics.findings().size(), 1);
  const Finding& finding = bare.diagnostics.findings()[0];
  EXPECT_EQ(finding.kind->id, "debug-breakpoint");
  EXPECT_EQ(finding.pc, program["fault"]);
  EXPECT_EQ(finding.count, 2);
}

TEST_P(Exceptions, AResetInAnAccessRestartsTheProgramAndNotTheCount) {
  BareCpu bare(Assembled("mark; b end; sw $0, RESET($s7)").flash(), GetParam());
  bare.run_until(300);
  const std::vector<Cycle> passes = marks(bare);
  EXPECT_EQ(passes.at(2), passes.at(0) + 2 * (passes.at(0) + 3));
}

TEST_P(Exceptions, EretBreaksALinkedLoad) {
  const Assembled program(
      R"(
        ll $v0, 0($s6); li $v0, 5; sc $v0, 0($s6)
        ll $v1, 0($s6); syscall; li $v1, 6; sc $v1, 0($s6))",
      "general_exception: mfc0 $k0, $14; addiu $k0, 4; mtc0 $k0, $14; ehb; eret");
  BareCpu bare(program.flash(), GetParam());
  bare.run_until(300);
  EXPECT_EQ(bare.gpr(v0), 1);
  EXPECT_EQ(bare.gpr(v1), 0);
  EXPECT_EQ(bare.ram[0], 5);
}

}  // namespace
}  // namespace bigboard::test
