/* Between the core's addresses and the physical ones that DMA and the flash controller take. */
#pragma once

typedef unsigned long _paddr_t;
typedef unsigned long _vaddr_t;

#define KVA_TO_PA(address) ((_paddr_t)(address)&0x1FFFFFFF)
#define PA_TO_KVA0(address) ((void*)((_paddr_t)(address) | 0x80000000))
#define PA_TO_KVA1(address) ((void*)((_paddr_t)(address) | 0xA0000000))
#define KVA0_TO_KVA1(address) PA_TO_KVA1(address)
#define KVA1_TO_KVA0(address) PA_TO_KVA0(KVA_TO_PA(address))
#define IS_KVA(address) ((int)(address) < 0)
#define IS_KVA0(address) ((_vaddr_t)(address) >> 29 == 4)
#define IS_KVA1(address) ((_vaddr_t)(address) >> 29 == 5)
