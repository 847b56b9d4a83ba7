Route #1 (depot 1, vehicle truck): 98 383 508 648 269 304 363 413
Route #2 (depot 1, vehicle truck): 157 326 360 695 678
Route #3 (depot 1, vehicle truck): 220 491 730 708 490 619
Route #4 (depot 1, vehicle truck): 283 753 749 64 139 432 517
Route #5 (depot 1, vehicle truck): 353 456 276 228 600 27
Route #6 (depot 1, vehicle truck): 518 595 262 373 736 588 481 744 558
Route #7 (depot 1, vehicle truck): 568 437 503 121 197
Route #8 (depot 2, vehicle truck): 71 77 469 8 634
Route #9 (depot 2, vehicle truck): 159 611 115 513 99 581
Route #10 (depot 2, vehicle truck): 179 790 10 680 446 734 361 348
Route #11 (depot 2, vehicle truck): 426 41 725 63 243 552 548
Route #12 (depot 2, vehicle truck): 674 758 793 91 646 466 367 532 713
Route #13 (depot 3, vehicle truck): 199 529 6 792 762 787
Route #14 (depot 3, vehicle truck): 211 775 714 234 637
Route #15 (depot 3, vehicle truck): 287 346 444 371 100 330 337
Route #16 (depot 3, vehicle truck): 379 502 233 447 213 293 117
Route #17 (depot 3, vehicle truck): 701 689 748 229 230
Route #18 (depot 3, vehicle truck): 782 40 628 106 696 145
Route #19 (depot 4, vehicle truck): 94 205 352 102 374 557 254 86 56
Route #20 (depot 4, vehicle truck): 489 429 280 580 735 17 688 618 541 606 355
Route #21 (depot 4, vehicle truck): 506 307 261 387 457 340 760 516 114
Route #22 (depot 4, vehicle truck): 586 76 235 57 129 767
Route #23 (depot 4, vehicle truck): 632 779 301 315 343 192 195 47
Route #24 (depot 5, vehicle truck): 203 709 171 549 338 535 720
Route #25 (depot 5, vehicle truck): 224 705 468 174 247 239 18
Route #26 (depot 5, vehicle truck): 324 122 331 237 596 745
Route #27 (depot 5, vehicle truck): 421 449 136 546 356
Route #28 (depot 5, vehicle truck): 486 204 80 152 358
Route #29 (depot 5, vehicle truck): 616 520 107 260 177 732
Route #30 (depot 5, vehicle truck): 624 402 769 320 427 589 584
Route #31 (depot 6, vehicle truck): 412 507 72 668 297 408
Route #32 (depot 6, vehicle truck): 434 270 240 4 93 699 567
Route #33 (depot 6, vehicle truck): 439 176 442 569 726
Route #34 (depot 6, vehicle truck): 621 110 778 365 166 198
Route #35 (depot 6, vehicle truck): 622 470 32 475 132 526
Route #36 (depot 7, vehicle truck): 2 544 127 476
Route #37 (depot 7, vehicle truck): 329 33 615 505 151 527 435 284
Route #38 (depot 7, vehicle truck): 521 788 128 305 675 740 388
Route #39 (depot 7, vehicle truck): 786 62 206 553 69 423 543 559 103 407
Route #40 (depot 8, vehicle truck): 66 563 739 572
Route #41 (depot 8, vehicle truck): 384 381 479 245 533 661 273 125
Route #42 (depot 8, vehicle truck): 487 641 454 303 752
Route #43 (depot 8, vehicle truck): 627 464 478 785 187 799 659 440 404 263 671
Route #44 (depot 10, vehicle truck): 13 455 223 723 493
Route #45 (depot 10, vehicle truck): 55 144 312 452 328 196 38 19
Route #46 (depot 10, vehicle truck): 61 702 137 54 679 248 677
Route #47 (depot 10, vehicle truck): 416 722 682 716
Route #48 (depot 10, vehicle truck): 554 51 766 460 123 672
Route #49 (depot 10, vehicle truck): 742 774 539 660 164 480 251
Route #50 (depot 10, vehicle truck): 784 311 655 448 597 406 44
Route #51 (depot 11, vehicle truck): 186 629 613 684 656
Route #52 (depot 11, vehicle truck): 398 155 707 499 173
Route #53 (depot 11, vehicle truck): 417 375 341 608 574 798 492 576
Route #54 (depot 11, vehicle truck): 488 566 84 92 59 26 148 149
Route #55 (depot 11, vehicle truck): 504 607 438 244 258 25 670
Route #56 (depot 12, vehicle truck): 75 649 314 577 390 623
Route #57 (depot 12, vehicle truck): 524 703 193 514 147 163 308
Route #58 (depot 12, vehicle truck): 545 45 189 664 294 242 796
Route #59 (depot 12, vehicle truck): 797 134 471 288 617 620
Route #60 (depot 14, vehicle truck): 79 651 335 422 246 310 366
Route #61 (depot 14, vehicle truck): 238 791 654 662 362 29
Route #62 (depot 14, vehicle truck): 419 594 768 23 142 484
Route #63 (depot 14, vehicle truck): 575 49 42 777 292 411 175 780
Route #64 (depot 15, vehicle truck): 1 773 614 612 359
Route #65 (depot 15, vehicle truck): 112 685 169 124 789 65 150
Route #66 (depot 15, vehicle truck): 200 683 555 525 225
Route #67 (depot 15, vehicle truck): 298 143 267 781 295
Route #68 (depot 15, vehicle truck): 571 209 761 751 16 24 561 501
Route #69 (depot 15, vehicle truck): 741 104 146 377 138 747
Route #70 (depot 16, vehicle truck): 250 272 430 201 35
Route #71 (depot 16, vehicle truck): 313 500 291 570 43 368 536
Route #72 (depot 16, vehicle truck): 316 737 450 81 168 207 598 599 378
Route #73 (depot 16, vehicle truck): 693 583 771 158 347 519 717
Route #74 (depot 16, vehicle truck): 757 719 161 477 345 350 221 731
Route #75 (depot 17, vehicle truck): 461 445 403 794 172
Route #76 (depot 17, vehicle truck): 556 522 610 30 28 669
Route #77 (depot 17, vehicle truck): 579 676 105 528 50 217 370 630 405
Route #78 (depot 17, vehicle truck): 692 290 101 626 690 275 409
Route #79 (depot 19, vehicle truck): 14 643 11 111 800 274
Route #80 (depot 19, vehicle truck): 231 750 88 74 605 776 266 48
Route #81 (depot 19, vehicle truck): 321 564 410 391
Route #82 (depot 19, vehicle truck): 420 170 120 585 322 116
Route #83 (depot 19, vehicle truck): 756 635 550 52 515 424 650
Route #84 (depot 20, vehicle truck): 83 118 496 727 795 9 560
Route #85 (depot 20, vehicle truck): 156 131 214 711 746 465
Route #86 (depot 20, vehicle truck): 306 286 68 299 443 386 712
Route #87 (depot 20, vehicle truck): 357 264 418 309 364
Route #88 (depot 20, vehicle truck): 510 302 73 12 433 181 185 108
Route #89 (depot 20, vehicle truck): 657 673 140 252 540 89 401
Route #90 (depot 21, vehicle truck): 15 663 400 210 256
Route #91 (depot 21, vehicle truck): 141 249 376 58 645 212 53
Route #92 (depot 21, vehicle truck): 497 70 601 511 167 644 126 279
Route #93 (depot 21, vehicle truck): 590 755 165 512 336
Route #94 (depot 21, vehicle truck): 625 354 182 738 602 667 485
Route #95 (depot 21, vehicle truck): 763 467 22 451 39
Route #96 (depot 21, vehicle truck): 770 394 334 603 37 698 509
Route #97 (depot 22, vehicle truck): 130 218 67 638 414 369 715 385 428
Route #98 (depot 22, vehicle truck): 399 665 436
Route #99 (depot 22, vehicle truck): 463 666 109 415 349 573 227 728 160 323 282
Route #100 (depot 22, vehicle truck): 694 339 202 652 604 431 453
Route #101 (depot 22, vehicle truck): 697 162 236 729
Route #102 (depot 22, vehicle truck): 704 96 640 333 3 344
Route #103 (depot 23, vehicle truck): 60 534 289 754 743 332 268 718
Route #104 (depot 23, vehicle truck): 219 21 551 191 764
Route #105 (depot 23, vehicle truck): 325 473 20 271 257 300
Route #106 (depot 23, vehicle truck): 395 277 265 153 542 87
Route #107 (depot 23, vehicle truck): 523 759 397 296 382
Route #108 (depot 23, vehicle truck): 631 36 495 547 639
Route #109 (depot 23, vehicle truck): 772 392 97 190 653 700 342 259 180 188
Route #110 (depot 24, vehicle truck): 154 389 133 253 593 706 633 498 194
Route #111 (depot 24, vehicle truck): 658 721 327 285 85 609 232
Route #112 (depot 24, vehicle truck): 686 216 538 537 281 691
Route #113 (depot 24, vehicle truck): 783 241 425 474 119 458 184
Route #114 (depot 25, vehicle truck): 135 494 7 636 183 765 351
Route #115 (depot 25, vehicle truck): 222 215 319 5
Route #116 (depot 25, vehicle truck): 483 459 31 372 482 642
Route #117 (depot 25, vehicle truck): 562 90 95 208 226 582
Route #118 (depot 25, vehicle truck): 578 82 278 393 113 530
Route #119 (depot 25, vehicle truck): 587 78 724 565 462 34
Route #120 (depot 25, vehicle truck): 681 472 380 178 46 592
Route #121 (depot 25, vehicle truck): 687 317 647 441 531 733
Route #122 (depot 25, vehicle truck): 710 591 318 396 255
Cost 637584.5000
