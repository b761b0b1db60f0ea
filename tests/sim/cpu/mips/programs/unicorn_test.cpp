#include <gmock/gmock.h>
#include <unicorn/unicorn.h>

#include "tests/sim/cpu/mips/rig/bare_cpu.hpp"
#include "tests/sim/cpu/mips/rig/random_program.hpp"

namespace bigboard::test {
namespace {

/// The outside judge: a 24Kc, which has the M4K's instructions and MIPS16e.
class Unicorn {
 public:
  Unicorn(const FlashContents& flash, std::vector<std::uint8_t> initial_ram)
      : ram(std::move(initial_ram)), program_(flash.program.begin(), flash.program.end()) {
    EXPECT_EQ(uc_open(UC_ARCH_MIPS, UC_MODE_MIPS32, &engine_), UC_ERR_OK);
    EXPECT_EQ(uc_ctl_set_cpu_model(engine_, UC_CPU_MIPS32_24KC), UC_ERR_OK);
    map(default_chip().ram, ram);
    map(memory_map::largest_program_flash, program_);
  }
  ~Unicorn() { uc_close(engine_); }
  Unicorn(const Unicorn&) = delete;
  Unicorn& operator=(const Unicorn&) = delete;

  uc_err run(std::uint32_t from, std::uint32_t to) { return uc_emu_start(engine_, from, to, 0, 0); }
  std::uint32_t gpr(unsigned number) {
    std::uint64_t value = 0;
    uc_reg_read(engine_, UC_MIPS_REG_0 + number, &value);
    return value;
  }

  std::vector<std::uint8_t> ram;

 private:
  void map(Region region, std::vector<std::uint8_t>& bytes) {
    EXPECT_EQ(uc_mem_map_ptr(engine_, region.base, region.size, UC_PROT_ALL, bytes.data()),
              UC_ERR_OK);
  }

  std::vector<std::uint8_t> program_;
  uc_engine* engine_ = nullptr;
};

/// Moves HI and LO to k0 and k1, and spins. Returns where.
std::uint32_t finish(CodeWriter& code) {
  code.word(0x0000'D010);
  code.word(0x0000'D812);
  const std::uint32_t end = code.here();
  code.branch(4, 0, 0, end);
  code.word(0);
  return end;
}

/// Later instructions overwrite most results, so all are summed into k0 now and then.
void sum_registers(CodeWriter& code) {
  for (unsigned number = 1; number < 32; ++number) {
    code.word(0x003A'D042);                 // ROTR k0, k0, 1
    code.word(0x0340'D021 | number << 16);  // ADDU k0, k0, number
  }
  code.immediate(0x2B, 26, 28, 0x3FFC);
}

void expect_as_unicorn(unsigned seed, const std::function<void(RandomProgram&)>& write_piece) {
  SCOPED_TRACE(seed);
  Dice dice(seed);
  FlashContents flash;
  RandomProgram program(flash, dice);
  for (int piece = 0; piece < 150; ++piece) {
    write_piece(program);
    sum_registers(program);
  }
  const std::uint32_t end = finish(program);
  std::vector<std::uint8_t> ram(default_chip().ram.size);
  std::ranges::generate(ram, [&] { return dice.word(); });

  Unicorn judge(flash, ram);
  ASSERT_EQ(judge.run(program_start, end), UC_ERR_OK);
  for (const auto mode :
       {mips::Cpu::Mode::plain, mips::Cpu::Mode::threaded, mips::Cpu::Mode::translated}) {
    BareCpu bare(flash, mode);
    std::ranges::copy(ram, bare.ram.begin());
    bare.run_until(30'000);
    ASSERT_THAT(bare.exceptions, testing::IsEmpty());
    ASSERT_THAT(*bare.pc(), testing::AnyOf(end, end + 4));
    for (unsigned number = 0; number < 32; ++number) {
      ASSERT_EQ(bare.gpr(number), judge.gpr(number)) << "register " << number;
    }
    ASSERT_TRUE(bare.ram == judge.ram);
  }
}

TEST(AgainstUnicorn, RandomMips32GivesTheSameRegistersAndMemory) {
  for (unsigned seed = 0; seed < 100 && !HasFailure(); ++seed) {
    expect_as_unicorn(seed, [](RandomProgram& program) {
      for (int n = 0; n < 6; ++n) {
        program.mips32();
      }
    });
  }
}

TEST(AgainstUnicorn, RandomMips16GivesTheSameRegistersAndMemory) {
  for (unsigned seed = 0; seed < 100 && !HasFailure(); ++seed) {
    expect_as_unicorn(seed, [](RandomProgram& program) {
      program.mips32();
      program.mips16(6);
    });
  }
}

TEST(AgainstUnicorn, TheSameOperandsOverflowAndTrap) {
  Dice dice(1);
  unsigned raised = 0;
  constexpr unsigned trials = 600;
  for (unsigned trial = 0; trial < trials; ++trial) {
    FlashContents flash;
    RandomProgram program(flash, dice);
    const std::uint32_t value = dice.operand();
    program.constant(4, value);
    program.constant(5, dice.one_in(4) ? value : dice.operand());
    const std::uint32_t half = (dice.one_in(4) ? value : dice.operand()) & 0xFFFF;
    // ADD, SUB and ADDI; the traps on two registers; and those on an immediate
    const std::uint32_t word = dice.pick(
        {0x0085'1020, 0x0085'1022, 0x2082'0000 | half, 0x0085'0030 | dice.pick({0, 1, 2, 3, 4, 6}),
         0x0488'0000 | dice.pick({0, 1, 2, 3, 4, 6}) << 16 | half});
    program.word(word);
    const std::uint32_t end = finish(program);

    BareCpu bare(flash, mips::Cpu::Mode::plain);
    bare.run_until(100);
    Unicorn judge(flash, bare.ram);
    const bool judge_raised = judge.run(program_start, end) != UC_ERR_OK;
    ASSERT_EQ(!bare.exceptions.empty(), judge_raised) << std::hex << word;
    ASSERT_EQ(bare.gpr(2), judge.gpr(2)) << std::hex << word;
    raised += judge_raised ? 1 : 0;
  }
  EXPECT_THAT(raised, testing::AllOf(testing::Gt(trials / 10), testing::Lt(trials / 2)));
}

}  // namespace
}  // namespace bigboard::test
