Route #1 (depot 1, vehicle truck): 251 192 120 371 283
Route #2 (depot 1, vehicle truck): 479 288 179 431
Route #3 (depot 1, vehicle truck): 558 509 439 86 328
Route #4 (depot 1, vehicle truck): 577 293 215 291 526 159
Route #5 (depot 1, vehicle truck): 579 130 541 15
Route #6 (depot 2, vehicle truck): 22 441 189 322 122 138 155
Route #7 (depot 2, vehicle truck): 95 116 222 51 472 197 578 400 595
Route #8 (depot 2, vehicle truck): 151 195 90 444 141
Route #9 (depot 2, vehicle truck): 200 401 184 570 191 303
Route #10 (depot 2, vehicle truck): 282 256 246 333 237
Route #11 (depot 2, vehicle truck): 342 203 438 59 565 247 326
Route #12 (depot 2, vehicle truck): 352 454 65 306
Route #13 (depot 2, vehicle truck): 468 307 240 45 287 39 499 272
Route #14 (depot 2, vehicle truck): 498 29 489 224 493 254 25
Route #15 (depot 2, vehicle truck): 581 233 596 43 420 446 327 147 318
Route #16 (depot 3, vehicle truck): 114 142 511 329 136
Route #17 (depot 3, vehicle truck): 168
Route #18 (depot 3, vehicle truck): 193 270 178 452 357
Route #19 (depot 3, vehicle truck): 252 325 517 465
Route #20 (depot 3, vehicle truck): 286 149 290 258 321 494 11 557
Route #21 (depot 3, vehicle truck): 429 144 102 40 512 152
Route #22 (depot 3, vehicle truck): 460 503 496 358 336 535
Route #23 (depot 3, vehicle truck): 587 164 137 544 554 319
Route #24 (depot 4, vehicle truck): 10 226 302 162
Route #25 (depot 4, vehicle truck): 37 218 6 426 301
Route #26 (depot 4, vehicle truck): 60 450 546 412 266 391 257
Route #27 (depot 4, vehicle truck): 61 413 508 228 180 176 502
Route #28 (depot 4, vehicle truck): 82 235 275 309 295 241 447 484
Route #29 (depot 4, vehicle truck): 134 390 20 92
Route #30 (depot 4, vehicle truck): 150 75 112 78
Route #31 (depot 4, vehicle truck): 170 52 80 298
Route #32 (depot 4, vehicle truck): 253 466 525 478 305
Route #33 (depot 4, vehicle truck): 379 166 383 227 81 528
Route #34 (depot 4, vehicle truck): 443 158 377 46 492 350
Route #35 (depot 4, vehicle truck): 456 317 315 76 582
Route #36 (depot 5, vehicle truck): 23 284 54 204 119
Route #37 (depot 5, vehicle truck): 35 55 522 185 173
Route #38 (depot 5, vehicle truck): 74 63 571 514 107 562
Route #39 (depot 5, vehicle truck): 242 395 72 559
Route #40 (depot 5, vehicle truck): 280 364 432 110 367 351 553
Route #41 (depot 5, vehicle truck): 532 591 440 505 68 370 471 212
Route #42 (depot 5, vehicle truck): 540 372 157 551
Route #43 (depot 5, vehicle truck): 543 353 476 12
Route #44 (depot 7, vehicle truck): 62 539 186
Route #45 (depot 7, vehicle truck): 73 87 139 380 118
Route #46 (depot 7, vehicle truck): 109 330 416 310 445
Route #47 (depot 7, vehicle truck): 140 255 250 453 101 534
Route #48 (depot 7, vehicle truck): 198 44 594
Route #49 (depot 7, vehicle truck): 202 297 216 332 340 217
Route #50 (depot 7, vehicle truck): 223 231 41 299 338 98
Route #51 (depot 7, vehicle truck): 279 419 132 343 519 538
Route #52 (depot 7, vehicle truck): 281 267 16 406 181
Route #53 (depot 7, vehicle truck): 285 555 249
Route #54 (depot 7, vehicle truck): 289 273 97 1 208
Route #55 (depot 7, vehicle truck): 294 481 230
Route #56 (depot 7, vehicle truck): 312 568 88 563 360 407 268 531
Route #57 (depot 7, vehicle truck): 347 104 85 381 402
Route #58 (depot 7, vehicle truck): 374 433 263 313
Route #59 (depot 7, vehicle truck): 389 261 549 569 548 411
Route #60 (depot 7, vehicle truck): 392 205 3 483
Route #61 (depot 7, vehicle truck): 430 314 355 537 474 182
Route #62 (depot 7, vehicle truck): 451 449 67 436 8 232 359 586
Route #63 (depot 7, vehicle truck): 500 523 236 561 533 234
Route #64 (depot 7, vehicle truck): 547 598 560 405 124 260
Route #65 (depot 7, vehicle truck): 575 584 363 399 593
Route #66 (depot 8, vehicle truck): 47 345 219 269 115
Route #67 (depot 8, vehicle truck): 121 589 404 437
Route #68 (depot 8, vehicle truck): 206 458 418 376
Route #69 (depot 8, vehicle truck): 259 335 518 265 196 346
Route #70 (depot 8, vehicle truck): 373 414 199 91 108
Route #71 (depot 8, vehicle truck): 408 30 356 154 96 475
Route #72 (depot 8, vehicle truck): 455 103 398 442
Route #73 (depot 8, vehicle truck): 504 542 66 167 572 13
Route #74 (depot 8, vehicle truck): 590 84 421 2 599 386 463 201
Route #75 (depot 9, vehicle truck): 24 4 393 576
Route #76 (depot 9, vehicle truck): 33 89 304 382 245
Route #77 (depot 9, vehicle truck): 42 422 38 588 71 397
Route #78 (depot 9, vehicle truck): 128 145 174 574 243
Route #79 (depot 9, vehicle truck): 131 573 308 597 424
Route #80 (depot 9, vehicle truck): 409 337 521 143 316 556 583 27
Route #81 (depot 9, vehicle truck): 457 580 19 28 567 403 57
Route #82 (depot 11, vehicle truck): 50 388 485 133
Route #83 (depot 11, vehicle truck): 123 156 21 83 125
Route #84 (depot 11, vehicle truck): 188 69 428 545 378 486
Route #85 (depot 11, vehicle truck): 207 221 70 274 384 592
Route #86 (depot 11, vehicle truck): 239 5 375 495 183 225 361
Route #87 (depot 11, vehicle truck): 323 459 566 190 9 448
Route #88 (depot 11, vehicle truck): 331 423 564 31 490
Route #89 (depot 11, vehicle truck): 461 344 320 210
Route #90 (depot 11, vehicle truck): 464 111 276
Route #91 (depot 11, vehicle truck): 473 169 524 491 126
Route #92 (depot 11, vehicle truck): 501 153 100 277 105 113
Route #93 (depot 11, vehicle truck): 530 58 56 467
Route #94 (depot 13, vehicle truck): 177 17 507 488
Route #95 (depot 13, vehicle truck): 296 516 552 129 341 394
Route #96 (depot 13, vehicle truck): 365 64 425 211
Route #97 (depot 13, vehicle truck): 368 520 34 264
Route #98 (depot 13, vehicle truck): 396 93 278 94 482 550
Route #99 (depot 17, vehicle truck): 106 349 369 487
Route #100 (depot 17, vehicle truck): 171 292 348 209 536
Route #101 (depot 17, vehicle truck): 172 99 213 515
Route #102 (depot 17, vehicle truck): 238 529 49 53
Route #103 (depot 17, vehicle truck): 244 135 77 271 18 339
Route #104 (depot 17, vehicle truck): 366 600 385 300 324 220 506 362
Route #105 (depot 17, vehicle truck): 387 26 229 311 14 48 435
Route #106 (depot 17, vehicle truck): 410 513 127 175 248 146 214
Route #107 (depot 17, vehicle truck): 427 165 79 415 163
Route #108 (depot 17, vehicle truck): 434 417 470 194 354
Route #109 (depot 17, vehicle truck): 469 480 334 527 160 187
Route #110 (depot 17, vehicle truck): 497 262 585 32 148 161 477
Route #111 (depot 17, vehicle truck): 510 36 7 117 462
Cost 545646.7000
