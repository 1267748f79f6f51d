;; Sets a bit for each position at which two probes pass. See kernel.ts for the layout of memory.
;; A probe is three words: a mask, a value, and an offset in bytes. A unit passes if `unit | mask` is the value.
(module
  (memory (export "m") 1)
  (func (export "f") (param $units i32)
    (local $out i32) (local $first i32) (local $second i32)
    (local $mask0 v128) (local $value0 v128) (local $mask1 v128) (local $value1 v128)
    (local.set $mask0 (v128.load16_splat (i32.const 0)))
    (local.set $value0 (v128.load16_splat (i32.const 4)))
    (local.set $first (i32.load (i32.const 8)))
    (local.set $mask1 (v128.load16_splat (i32.const 12)))
    (local.set $value1 (v128.load16_splat (i32.const 16)))
    (local.set $second (i32.load (i32.const 20)))
    (loop $next
      (i32.store16 offset=256 (local.get $out)
        (i8x16.bitmask
          (i8x16.narrow_i16x8_s
            (v128.and
              (i16x8.eq (v128.or (v128.load offset=4096 (local.get $first)) (local.get $mask0)) (local.get $value0))
              (i16x8.eq (v128.or (v128.load offset=4096 (local.get $second)) (local.get $mask1)) (local.get $value1)))
            (v128.and
              (i16x8.eq (v128.or (v128.load offset=4112 (local.get $first)) (local.get $mask0)) (local.get $value0))
              (i16x8.eq (v128.or (v128.load offset=4112 (local.get $second)) (local.get $mask1)) (local.get $value1))))))
      (local.set $first (i32.add (local.get $first) (i32.const 32)))
      (local.set $second (i32.add (local.get $second) (i32.const 32)))
      (local.set $out (i32.add (local.get $out) (i32.const 2)))
      (br_if $next (i32.gt_s (local.tee $units (i32.sub (local.get $units) (i32.const 16))) (i32.const 0))))))
