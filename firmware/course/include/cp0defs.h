/* The registers of coprocessor 0. */
#pragma once

#define _CP0_BADVADDR 8
#define _CP0_BADVADDR_SELECT 0
#define _CP0_GET_BADVADDR() __builtin_mfc0(8, 0)

#define _CP0_COUNT 9
#define _CP0_COUNT_SELECT 0
#define _CP0_GET_COUNT() __builtin_mfc0(9, 0)
#define _CP0_SET_COUNT(value) __builtin_mtc0(9, 0, value)

#define _CP0_COMPARE 11
#define _CP0_COMPARE_SELECT 0
#define _CP0_GET_COMPARE() __builtin_mfc0(11, 0)
#define _CP0_SET_COMPARE(value) __builtin_mtc0(11, 0, value)

#define _CP0_STATUS 12
#define _CP0_STATUS_SELECT 0
#define _CP0_GET_STATUS() __builtin_mfc0(12, 0)
#define _CP0_SET_STATUS(value) __builtin_mtc0(12, 0, value)
#define _CP0_BIS_STATUS(bits) _CP0_SET_STATUS(_CP0_GET_STATUS() | (bits))
#define _CP0_BIC_STATUS(bits) _CP0_SET_STATUS(_CP0_GET_STATUS() & ~(bits))

#define _CP0_INTCTL 12
#define _CP0_INTCTL_SELECT 1
#define _CP0_GET_INTCTL() __builtin_mfc0(12, 1)
#define _CP0_SET_INTCTL(value) __builtin_mtc0(12, 1, value)

#define _CP0_SRSCTL 12
#define _CP0_SRSCTL_SELECT 2
#define _CP0_GET_SRSCTL() __builtin_mfc0(12, 2)
#define _CP0_SET_SRSCTL(value) __builtin_mtc0(12, 2, value)

#define _CP0_CAUSE 13
#define _CP0_CAUSE_SELECT 0
#define _CP0_GET_CAUSE() __builtin_mfc0(13, 0)
#define _CP0_SET_CAUSE(value) __builtin_mtc0(13, 0, value)
#define _CP0_BIS_CAUSE(bits) _CP0_SET_CAUSE(_CP0_GET_CAUSE() | (bits))
#define _CP0_BIC_CAUSE(bits) _CP0_SET_CAUSE(_CP0_GET_CAUSE() & ~(bits))

#define _CP0_EPC 14
#define _CP0_EPC_SELECT 0
#define _CP0_GET_EPC() __builtin_mfc0(14, 0)
#define _CP0_SET_EPC(value) __builtin_mtc0(14, 0, value)

#define _CP0_PRID 15
#define _CP0_PRID_SELECT 0
#define _CP0_GET_PRID() __builtin_mfc0(15, 0)

#define _CP0_EBASE 15
#define _CP0_EBASE_SELECT 1
#define _CP0_GET_EBASE() __builtin_mfc0(15, 1)
#define _CP0_SET_EBASE(value) __builtin_mtc0(15, 1, value)

#define _CP0_CONFIG 16
#define _CP0_CONFIG_SELECT 0
#define _CP0_GET_CONFIG() __builtin_mfc0(16, 0)
#define _CP0_SET_CONFIG(value) __builtin_mtc0(16, 0, value)

#define _CP0_ERROREPC 30
#define _CP0_ERROREPC_SELECT 0
#define _CP0_GET_ERROREPC() __builtin_mfc0(30, 0)
#define _CP0_SET_ERROREPC(value) __builtin_mtc0(30, 0, value)

#define _CP0_STATUS_IE_POSITION 0
#define _CP0_STATUS_IE_MASK 0x00000001
#define _CP0_STATUS_EXL_POSITION 1
#define _CP0_STATUS_EXL_MASK 0x00000002
#define _CP0_STATUS_IPL_POSITION 10
#define _CP0_STATUS_IPL_MASK 0x00001C00
#define _CP0_STATUS_BEV_POSITION 22
#define _CP0_STATUS_BEV_MASK 0x00400000
#define _CP0_CAUSE_EXCCODE_POSITION 2
#define _CP0_CAUSE_EXCCODE_MASK 0x0000007C
#define _CP0_CAUSE_IP0_POSITION 8
#define _CP0_CAUSE_IP0_MASK 0x00000100
#define _CP0_CAUSE_IP1_POSITION 9
#define _CP0_CAUSE_IP1_MASK 0x00000200
#define _CP0_CAUSE_IV_POSITION 23
#define _CP0_CAUSE_IV_MASK 0x00800000
#define _CP0_CAUSE_DC_POSITION 27
#define _CP0_CAUSE_DC_MASK 0x08000000
